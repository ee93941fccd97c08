import { check, type Checked } from "./check";
import type { Inputs } from "./inputs";
import { underlyingIn, type Settings } from "./settings";
import { newUnderlying, type Listing, type Underlying } from "./underlying";

export const FORMS = { option: "Option", model: "Model", market: "Market", paper: "Paper" } as const;

export type Form = keyof typeof FORMS;

/** Where a change began. */
export type Origin = "pane" | "sheet";

/** The pane's state. Views change it and redraw from it, and never call one another. */
export class Store {
  /** The Price view's form that is on show. It is not saved. */
  form: Form = "option";
  private readonly listeners: ((origin: Origin) => void)[] = [];

  constructor(public settings: Settings) {}

  /** The current ticker's form. */
  get inputs(): Inputs {
    return this.settings.inputs;
  }

  get checked(): Checked {
    return check(this.inputs);
  }

  /** The current one first. */
  get underlyings(): Underlying[] {
    return [underlyingIn(this.settings), ...this.settings.others];
  }

  underlying(ticker: string): Underlying | undefined {
    return this.underlyings.find((one) => one.ticker === ticker);
  }

  update(changes: Partial<Settings>, origin: Origin = "pane"): void {
    this.settings = { ...this.settings, ...changes };
    for (const listener of this.listeners) listener(origin);
  }

  /** For slow work, which may end after the user has turned to another ticker. */
  updateTicker(ticker: string, changes: Partial<Underlying>, origin?: Origin): void {
    const others = this.settings.others.map((one) => (one.ticker === ticker ? { ...one, ...changes } : one));
    this.update(ticker === this.settings.ticker ? changes : { others }, origin);
  }

  /** Makes a ticker the current one. A new one starts with no market. */
  choose(listing: Listing): void {
    const all = this.underlyings;
    const chosen = this.underlying(listing.ticker) ?? newUnderlying(listing, all[0]);
    this.update({ ...chosen, others: all.filter(({ ticker }) => ticker !== listing.ticker) });
  }

  showForm(form: Form): void {
    this.form = form;
    this.update({});
  }

  edit(changes: Partial<Inputs>): void {
    this.update({ inputs: { ...this.inputs, ...changes } });
  }

  onChange(listener: (origin: Origin) => void): void {
    this.listeners.push(listener);
  }

  /** Calls `draw` now, and after every change. */
  render(draw: () => void): void {
    this.onChange(() => draw());
    draw();
  }
}
