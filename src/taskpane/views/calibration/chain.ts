import { isFault } from "../../../cells/faults";
import type { Argument } from "../../../cells/types";
import { InputError } from "../../../engine/errors";
import { FollowedTable } from "../../sheet/followed-table";
import { referenceTo, type Spelling } from "../../sheet/insert/call";
import { formulaText } from "../../sheet/insert/formulas";
import type { Sheet } from "../../sheet/sheet";
import type { Listing } from "../../state/underlying";
import { reference } from "../../workbook/address";
import type { Area, Value } from "../../workbook/workbook";

/** One ticker's quotes. It is the same object for as long as they are the same. */
export interface Quotes {
  readonly area: Area;
  readonly values: Argument;
  /** How a formula refers to them. */
  readonly spelling: Spelling;
}

/** A chain in the sheet, which may hold several tickers. */
export class SheetChain {
  listings: readonly Listing[] = [];
  private readonly table: FollowedTable;
  private readonly picked = new WeakMap<Value[][], Map<string, Quotes>>();

  constructor(private readonly sheet: Sheet) {
    this.table = new FollowedTable(sheet.workbook, "the quotes, with their header row");
  }

  get area(): Area {
    return this.table.cells!.area;
  }

  async readSelection(): Promise<void> {
    await this.table.readSelection();
    this.listings = await this.sheet.runner.run("chainTickers", this.table.cells!.values);
  }

  refresh(): Promise<void> {
    return this.table.refresh();
  }

  holdsTheSameAs(other: SheetChain): boolean {
    return JSON.stringify(this.table.cells) === JSON.stringify(other.table.cells);
  }

  async quotesOf(ticker: string): Promise<Quotes> {
    const { area, values } = this.table.cells!;
    const known = this.picked.get(values) ?? this.picked.set(values, new Map()).get(values)!;
    if (!known.has(ticker)) known.set(ticker, await this.pick(area, values, ticker));
    return known.get(ticker)!;
  }

  private async pick(area: Area, values: Value[][], ticker: string): Promise<Quotes> {
    if (this.listings.length < 2) return { area, values, spelling: referenceTo(area) };
    const call = { name: "LEVYCHAIN", args: [values, null, null, ticker] };
    const own = await this.sheet.runner.run("evaluate", call);
    if (isFault(own)) throw new InputError(own.message);
    const text = (from: string): string => formulaText(call, [reference(area, from)]).slice(1);
    return { area, values: own as Argument, spelling: { area, text } };
  }
}
