import { DAYS_A_YEAR } from "../../engine/contracts/types";
import { InputError } from "../../engine/errors";
import { formatDate } from "../dates";
import { CELL_LIMITS } from "../limits";
import { TRADING_DAY } from "../vendors/index-roots";
import type { Layout } from "./layout";
import type { ChainQuote } from "./quote";
import { rejectEarlierQuotes } from "./repeats";
import { morningRoots } from "./roots";
import type { TableReader } from "./spelling";

const IN_TITLE = (): string => "The date in the title of quotes";

/** The chain's one quote date. Rows of any other day are marked unfit. */
export function settleDate(
  quotes: readonly ChainQuote[],
  layout: Layout,
  reader: TableReader,
  { date: asGiven, close }: { readonly date?: number; readonly close?: number },
  notes: string[],
): number | undefined {
  const atClose = (serial: number): number => (Number.isInteger(serial) ? serial + (close ?? 0) : serial);
  const given = asGiven && atClose(asGiven);
  const stamps = [...new Set(quotes.map(({ date }) => date))]
    .filter((date) => date !== undefined)
    .sort((a, b) => a - b);
  const days = [...new Set(stamps.map(Math.floor))];
  if (stamps.length > days.length) rejectEarlierQuotes(quotes);
  if (days.length > 1) {
    if (given === undefined || !days.includes(Math.floor(given))) {
      const span = `${formatDate(days[0])} to ${formatDate(days[days.length - 1])}`;
      throw new InputError(`quotes has ${days.length} quote dates, from ${span}. Give one of them as the date.`);
    }
    for (const quote of quotes) {
      if (quote.date !== undefined && Math.floor(quote.date) !== Math.floor(given))
        quote.unfit = "Quoted on another day";
      else quote.date = given;
    }
    return given;
  }

  // Against expiries with no hour, the hour of the quote would shorten every option.
  const timed = quotes.some(({ expiryDate = 0 }) => !Number.isInteger(expiryDate));
  const moment = (stamp: number): number => {
    // Listed options stand still after the close, whenever their page is saved.
    if (!timed && close !== undefined) return Math.min(atClose(stamp), Math.floor(stamp) + close);
    return timed ? atClose(stamp) : Math.floor(stamp);
  };
  let date = given ?? (stamps.length > 0 ? moment(stamps[stamps.length - 1]) : undefined);
  if (given !== undefined && days.length === 1 && days[0] !== Math.floor(given)) {
    notes.push(
      `The chain is dated ${formatDate(days[0])}, but time is counted from the date given, ${formatDate(given)}.`,
    );
  }
  const stamp = date === undefined ? dateInTitles(quotes, layout, reader) : undefined;
  if (stamp !== undefined) {
    // Serials count from a Saturday. A page saved at the weekend shows Friday's prices.
    const weekday = Math.floor(stamp) % 7;
    date = moment(weekday < 2 ? Math.floor(stamp) - weekday - 1 : stamp);
    const source = weekday < 2 ? "the Friday before the date in the title" : "from the title";
    notes.push(`The quote date is ${formatDate(date)}, ${source}.`);
  }
  for (const quote of quotes) quote.date = date;
  return date;
}

/** A date that is called the quote date; else a bare one that no expiry precedes; else an expiry less its days left. */
function dateInTitles(
  quotes: readonly ChainQuote[],
  { rows, titles }: Layout,
  reader: TableReader,
): number | undefined {
  const dates = titles.flatMap((title) => title.dates);
  const called = dates.find(({ role }) => role === "quoteDate");
  if (called) return reader.date(called.text, IN_TITLE);

  const expiries = [...new Set(quotes.flatMap(({ expiryDate }) => expiryDate ?? []))];
  for (const date of dates.filter(({ role }) => !role)) {
    const day = reader.date(date.text, IN_TITLE);
    if (day === undefined || expiries.some((expiry) => expiry < day)) continue;
    // A date that is the expiry of every quote under it is their title.
    const under = quotes.filter((_, place) => rows[place].block.expiry === date);
    const isTitle = under.length > 0 ? under.every(({ expiryDate }) => expiryDate === day) : expiries.includes(day);
    if (!isTitle) return day;
  }

  const starts = new Set(
    dates.flatMap(({ text, daysLeft }) =>
      daysLeft === undefined ? [] : (reader.date(text, IN_TITLE) ?? 0) - daysLeft,
    ),
  );
  return starts.size === 1 ? [...starts][0] : undefined;
}

/** Gives each expiry without a time of its own the close or, if its root settles at the open, that. */
export function timeExpiries(
  quotes: readonly ChainQuote[],
  { close = 0, separateRoots }: { readonly close?: number; readonly separateRoots?: boolean },
): void {
  const early = separateRoots ? morningRoots(quotes.map(({ root }) => root)) : [];
  for (const quote of quotes) {
    if (quote.expiryDate === undefined || !Number.isInteger(quote.expiryDate)) continue;
    quote.expiryDate += close - (quote.root && early.includes(quote.root) ? TRADING_DAY : 0);
  }
}

export function countYears(quote: ChainQuote, chainDate: number | undefined): void {
  const date = quote.date ?? chainDate;
  if (quote.expiryDate !== undefined && date !== undefined) quote.years = (quote.expiryDate - date) / DAYS_A_YEAR;
  if (quote.years === undefined) return;
  if (quote.years <= 0) quote.unfit ??= quote.years < 0 ? "Expired" : "Expires on the quote date";
  else if (quote.years > CELL_LIMITS.years) quote.unfit ??= `Expires in more than ${CELL_LIMITS.years} years`;
}
