import { isBlank } from "../../../cells/grid";
import { readPositive } from "../../../cells/numbers";
import { FollowedTable } from "../../sheet/followed-table";
import type { Positions } from "../../sheet/insert/book";
import type { Cells } from "../../sheet/selection";
import type { Sheet } from "../../sheet/sheet";
import { keepLooking } from "../../sheet/watch";
import { dateCell } from "../../state/entries";
import { Problems } from "../../state/problems";
import type { Store } from "../../state/store";
import { NO_TICKER, type Listing } from "../../state/underlying";
import type { Holdings } from "../../tasks/book";
import { messageOf } from "../../ui/notices";
import { describeArea, overlaps } from "../../workbook/address";
import type { Commands } from "../commands";
import { turnTo } from "../ticker";

/** What a reading of the account depends on. */
interface Asked {
  readonly cells: Cells;
  readonly multiplier: number | undefined;
  readonly date: number | undefined;
}

/** One ticker's part of the account. */
export type Held = Holdings & Positions;

const WANTED = "the positions, with their header row";

/** The account in the sheet, read by ticker. It follows the cells while the Book view is on show. */
export class Account {
  private sheetProblem: string | undefined;
  private refusal: string | undefined;
  private table: FollowedTable;
  private asked: Asked | undefined;
  private read: { readonly asked: Asked; readonly holdings: readonly Holdings[] } | undefined;

  constructor(
    private readonly store: Store,
    private readonly sheet: Sheet,
    commands: Commands,
  ) {
    this.table = new FollowedTable(sheet.workbook, WANTED);
    const look = async (): Promise<boolean> => {
      const { account, view } = store.settings;
      if (!account || view !== "book" || !commands.isIdle()) return false;
      const { table } = this;
      if (!table.cells) await table.read(account.area);
      else if (table.isFollowed) await table.refresh();
      return true;
    };
    keepLooking(sheet.workbook, look, (problem) => {
      if (problem === this.sheetProblem && this.table.cells === this.asked?.cells) return;
      this.sheetProblem = problem;
      if (problem) this.startAfresh(new FollowedTable(sheet.workbook, WANTED));
      store.update({});
    });
    store.onChange(() => void this.survey());
  }

  /** What keeps it from being read. */
  get problem(): string | undefined {
    return this.sheetProblem ?? this.refusal;
  }

  /** "Sheet1!A1:H20". */
  get place(): string | undefined {
    const { cells, isFollowed } = this.table;
    return cells && `${describeArea(cells.area)}${isFollowed ? "" : ", as last read"}`;
  }

  /** The tickers that it names. */
  get listings(): readonly Listing[] {
    return this.read?.holdings.filter(({ ticker }) => ticker !== NO_TICKER) ?? [];
  }

  /** Whether what it holds is known, for the current multiplier and date. After an edit, the last reading serves until the next. */
  get isRead(): boolean {
    return this.read !== undefined && this.asked !== undefined && isAlike(this.read.asked, this.asked);
  }

  /** The current ticker's positions, if it has any. */
  get current(): Held | undefined {
    if (!this.isRead) return undefined;
    const { holdings, asked } = this.read!;
    const { ticker, account } = this.store.settings;
    const own =
      this.listings.length > 0
        ? holdings.find((one) => one.ticker === ticker)
        : holdings.find(() => account?.ticker === ticker);
    if (!own) return undefined;
    const reading = [
      own.ticker || null,
      asked.multiplier ?? null,
      own.date === undefined ? null : dateCell(own.date),
    ] as const;
    return { ...own, area: asked.cells.area, account: asked.cells.values, reading };
  }

  /** Reads the selection, and turns to its current ticker, else to one that has a market, else to its largest. */
  async readSelection(): Promise<undefined> {
    const { store, sheet } = this;
    const [table, selected] = [new FollowedTable(sheet.workbook, WANTED), await sheet.workbook.selection()];
    await table.read(selected);
    const { area, values } = table.cells!;
    const holdings = await sheet.runner.run("holdingsOf", { positions: values });
    const rank = ({ ticker }: Listing): number =>
      ticker === store.settings.ticker ? 2 : store.underlying(ticker) ? 1 : 0;
    const [first] = holdings
      .filter(({ ticker }) => ticker !== NO_TICKER)
      .sort((a, b) => rank(b) - rank(a) || b.positions - a.positions);
    await turnTo(store, area, first);
    const last = this.table.cells?.area;
    this.sheetProblem = undefined;
    this.startAfresh(table);
    // A multiplier that was typed for one table would outrank what another's symbols and values imply.
    if (!last || !overlaps(last, area)) {
      for (const { ticker } of store.underlyings) store.updateTicker(ticker, { multiplier: "" });
    }
    store.update({ account: { area: selected, ticker: store.settings.ticker } });
  }

  private startAfresh(table: FollowedTable): void {
    this.table = table;
    this.asked = this.read = this.refusal = undefined;
  }

  private async survey(): Promise<void> {
    const { cells } = this.table;
    const { settings, checked } = this.store;
    if (!cells || settings.view !== "book") return;
    const [multiplier, date] = [typedMultiplier(settings.multiplier), checked.draft?.date ?? this.asked?.date];
    const asked = { cells, multiplier, date };
    if (cells === this.asked?.cells && isAlike(asked, this.asked)) return;
    this.asked = asked;
    const holdings = await this.sheet.runner
      .run("holdingsOf", { positions: cells.values, multiplier, date })
      .catch(messageOf);
    if (asked !== this.asked) return;
    [this.read, this.refusal] = typeof holdings === "string" ? [undefined, holdings] : [{ asked, holdings }, undefined];
    this.store.update({});
  }
}

function isAlike(first: Asked, second: Asked): boolean {
  return first.multiplier === second.multiplier && first.date === second.date;
}

/** Undefined for a blank, and for a text that is unsound, which `problems` then hears of. */
export function typedMultiplier(text: string, problems = new Problems()): number | undefined {
  return isBlank(text) ? undefined : problems.read("multiplier", () => readPositive(text, "The multiplier"));
}
