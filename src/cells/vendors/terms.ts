import { type OptionType } from "../../engine/contracts/types";
import { DAYS_A_YEAR } from "../../engine/market/types";
import { InputError, quoteNumber } from "../../engine/errors";
import { formatDate, serialOf } from "../dates";
import { CELL_LIMITS } from "../limits";
import { quoteCell } from "../text";
import type { Contract } from "./contract";
import { isMissing, typeInCell, typeInStrike } from "./entries";
import type { Field } from "./headings";
import { indexRoot, settlesAtOpen } from "./index-roots";
import { cellOf, type Row } from "./row";
import type { TableReader } from "./spelling";
import { tickerIn } from "./tickers";

/** Which option a row is about. A part that is missing or unreadable is undefined. */
export interface Terms {
  readonly type?: OptionType;
  readonly strike?: number;
  readonly expiryDate?: number;
  readonly years?: number;
  /** Of its symbol, or from a column of roots or tickers: SPX and SPXW settle at different times of one day. */
  readonly root?: string;
  readonly settlesAtOpen?: boolean;
}

/** Equal for two rows of one contract. */
export function contractKey({ type, strike, expiryDate, years, root }: Terms): string {
  return `${type} ${strike} ${expiryDate ?? years} ${root}`;
}

/** No listed option runs this many years, so whole numbers beyond it are likely days. */
export const LONGEST_LISTED_YEARS = 10;

/** The longest of some times to expiry, if they look like a count of days under a heading that does not say so. */
export function longestIfDays({ at }: Row, times: readonly number[]): number | undefined {
  const longest = times.reduce((most, time) => Math.max(most, time), 0);
  return at.days === undefined && longest > LONGEST_LISTED_YEARS && times.every(Number.isInteger) ? longest : undefined;
}

/** Or the Saturday after it, as US files had it until 2015. A Saturday's serial is a multiple of 7. */
function isThirdFriday(date: number): boolean {
  const friday = Math.floor(date) - (Math.floor(date) % 7 === 0 ? 1 : 0);
  return friday % 7 === 6 && Math.ceil(Number(formatDate(friday).slice(8)) / 7) === 3;
}

/** Until 2015 a US symbol named the Saturday after the last day of trading, which a holiday could make a Thursday. */
const SYMBOL_DAYS_LATE = 3;
/** Symbols round the strikes of adjusted contracts to cents. */
const STRIKE_ROUNDING = 0.0051;
/** A number from here up is neither a time nor the serial of an expiry: 202603 is a month. */
const NO_EXPIRY_FROM = 100_000;

/** One row's cells, and the first fault that they show. */
export class RowReader {
  fault: string | undefined;

  constructor(
    readonly row: Row,
    readonly table: TableReader,
  ) {}

  reject(reason: string): undefined {
    this.fault ??= reason;
    return undefined;
  }

  number(field: Field): number | undefined {
    const cell = cellOf(this.row, field);
    return cell === undefined || typeof cell === "number" ? cell : this.table.number(cell, () => this.nameOf(field));
  }

  date(field: Field, cell = cellOf(this.row, field)): number | undefined {
    return cell === undefined ? undefined : this.table.date(cell, () => this.nameOf(field));
  }

  /** A price above 0. Anything else but a blank is a fault. */
  amount(field: Field): number | undefined {
    const cell = cellOf(this.row, field);
    if (isMissing(cell)) return undefined;
    const value = this.number(field);
    if (value === 0) return undefined;
    if (value !== undefined && value >= CELL_LIMITS.smallestPrice && value <= CELL_LIMITS.largestPrice) return value;
    return this.reject(`The ${field} is ${quoteCell(cell)}, not a ${field === "multiplier" ? "size" : "price"}`);
  }

  /** From the row's own columns, then its symbol, and only then the titles above it. */
  terms(contract: Contract | undefined, ticker = tickerIn(cellOf(this.row, "ticker"))): Terms {
    const type = this.type(contract);
    const strike = this.strike(contract);
    const { expiryDate, years } = this.expiry(contract);
    const exact = contract?.root ?? tickerIn(cellOf(this.row, "root"));
    const root = exact ?? ticker;
    if (!indexRoot(root) || expiryDate === undefined) return { type, strike, expiryDate, years, root };
    // A bare ticker covers all of an index's series, and the monthly one expires on the third Friday.
    const isWeekly = contract ? !!contract.isWeekly : !exact && !isThirdFriday(expiryDate);
    return { type, strike, expiryDate, years, root, settlesAtOpen: settlesAtOpen(root, isWeekly) };
  }

  private nameOf(field: Field): string {
    return `The ${field} in row ${this.row.number} of ${this.table.argument}`;
  }

  private contradict(field: Field, own: string, inSymbol: string): void {
    this.reject(`The ${field} is ${own}, but the symbol says ${inSymbol}`);
  }

  private type(contract: Contract | undefined): OptionType | undefined {
    const { block } = this.row;
    const cell = cellOf(this.row, "type");
    const own = typeInCell(cell) ?? typeInStrike(cellOf(this.row, "strike"));
    const inSymbol = block?.sharesSymbol ? undefined : contract?.type;
    if (own && inSymbol && own !== inSymbol) this.contradict("type", own, inSymbol);
    const type = own ?? inSymbol ?? block?.side;
    return type ?? this.reject(isMissing(cell) ? "No type" : `The type is ${quoteCell(cell)}, not put or call`);
  }

  private strike(contract: Contract | undefined): number | undefined {
    const [own, inSymbol] = [this.amount("strike"), contract?.strike || undefined];
    if (own === undefined || inSymbol === undefined || own === inSymbol)
      return own ?? inSymbol ?? this.reject("No strike");
    // Some symbols drop the decimal point, and some columns do.
    const power = Math.round(Math.log10(own / inSymbol));
    if (Math.abs(own / 10 ** power - inSymbol) > STRIKE_ROUNDING)
      this.contradict("strike", quoteNumber(own), quoteNumber(inSymbol));
    return power === 3 ? inSymbol : own;
  }

  private expiry(contract: Contract | undefined): Pick<Terms, "expiryDate" | "years"> {
    const cell = cellOf(this.row, "expiry");
    const date = this.date("expiry") ?? this.date("years");
    const own = date !== undefined && date < NO_EXPIRY_FROM ? this.inYearOfTitle(date) : undefined;
    const years =
      (date ? undefined : this.time("expiry", 1)) ?? this.time("years", 1) ?? this.time("days", DAYS_A_YEAR);
    const inSymbol = contract?.expiryDate;
    if (own !== undefined && inSymbol !== undefined && Math.abs(own - inSymbol) > SYMBOL_DAYS_LATE) {
      this.refuseSwapped(own, inSymbol);
      this.contradict("expiry", formatDate(own), formatDate(inSymbol));
    }

    // A title stands in for an expiry cell that is blank or lacks its year, but not for a mistyped one.
    const titleApplies = (): boolean =>
      years === undefined &&
      (isMissing(cell) || /^\s*(?:[a-z]{3,9}\.? \d\d?|\d\d?[ -][a-z]{3,9})\s*$/i.test(`${cell}`));
    const title = this.row.block?.expiry?.text;
    const expiryDate =
      own ??
      inSymbol ??
      (title && titleApplies() ? this.date("expiry", title) : undefined) ??
      (years === undefined ? this.table.withYear(contract?.yearless ?? cell) : undefined);
    if (expiryDate === undefined && years === undefined) {
      if (contract?.yearless) this.reject(`The expiry ${contract.yearless} has no year. Give the date`);
      this.reject(isMissing(cell) ? "No expiry" : `The expiry is ${quoteCell(cell)}, not a date or a time`);
    }
    return { expiryDate, years };
  }

  private time(field: Field, unit: number): number | undefined {
    const value = isMissing(cellOf(this.row, field)) || this.date(field) ? undefined : this.number(field);
    return value === undefined || value >= NO_EXPIRY_FROM ? undefined : value / unit;
  }

  /** Excel gives "Jan 15" the year in which it is pasted, where the title above it has the true one. */
  private inYearOfTitle(date: number): number {
    const text = this.row.block?.expiry?.text;
    const title = text && typeof cellOf(this.row, "expiry") === "number" ? this.date("expiry", text) : undefined;
    return title && title > date && formatDate(title).slice(4) === formatDate(date).slice(4) ? title : date;
  }

  /** If Excel has swapped this day and month, it has swapped the quote date's too. */
  private refuseSwapped(own: number, inSymbol: number): void {
    const [year, month, day] = formatDate(inSymbol).split("-").map(Number);
    if (day > 12 || serialOf(year, day, month) !== Math.floor(own)) return;
    throw new InputError(
      `${this.nameOf("expiry")} is ${formatDate(own)}, but its symbol says ${formatDate(inSymbol)}: the day and month ` +
        "are swapped. Import the file again, with its dates as text.",
    );
  }
}
