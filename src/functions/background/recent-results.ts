import type { Result } from "../../cells/types";
import type { WorksheetCall } from "./worksheet-tasks";

/** Counted as JSON, calls and results together: about fifteen marks of a chain of 2,000 quotes. */
const MOST_CHARACTERS = 10_000_000;
/** Writing more cells than this as JSON would hold the page for over 50 ms. */
const MOST_CELLS = 500_000;

/**
 * The latest results of the slow functions. Excel calls a function again when a row is inserted or a group is opened
 * (https://github.com/OfficeDev/office-js/issues/3332), and the same call always has the same result.
 */
export class RecentResults {
  /** Each result's JSON by its call's, with the last used at the end. */
  private readonly results = new Map<string, string>();
  private characters = 0;

  constructor(private readonly capacity = MOST_CHARACTERS) {}

  /** `size` is the call's count of cells. If `calculate` rejects, as it does when cancelled, nothing is kept. */
  async get(call: WorksheetCall, size: number, calculate: () => Promise<Result>): Promise<Result> {
    if (size > MOST_CELLS) return calculate();
    const key = JSON.stringify(call);
    const known = this.results.get(key);
    const result: Result = known === undefined ? await calculate() : JSON.parse(known);
    this.keep(key, known ?? JSON.stringify(result));
    return result;
  }

  private keep(key: string, result: string): void {
    this.drop(key);
    if (key.length + result.length > this.capacity) return;
    this.results.set(key, result);
    this.characters += key.length + result.length;
    while (this.characters > this.capacity) this.drop(this.results.keys().next().value!);
  }

  private drop(key: string): void {
    const result = this.results.get(key);
    if (result !== undefined) this.characters -= key.length + result.length;
    this.results.delete(key);
  }
}
