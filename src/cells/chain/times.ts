// The stage that gives the chain one quote date, and each quote its time to expiry.
import { DAYS_A_YEAR } from "../../engine/market/types";
import { InputError } from "../../engine/errors";
import { formatDate } from "../dates";
import { CELL_LIMITS } from "../limits";
import { atClose } from "../times";
import { TRADING_DAY } from "../vendors/index-roots";
import { LONGEST_LISTED_YEARS } from "../vendors/terms";
import { type ChainQuote, type Noted, rejecting } from "./quote";
import { withoutEarlierQuotes } from "./repeats";
import type { Table } from "./rows";

interface Dating {
  readonly date?: number;
  readonly close?: number;
  readonly separateRoots?: boolean;
}

const IN_TITLE = (): string => "The date in the title of quotes";
/** Few options run longer, and hardly one for a whole number of years. */
const LONGEST_USUAL_YEARS = 3;

/** Rows of any other day are marked unfit. */
export function withTimes(table: Table, dating: Dating): Noted & { readonly date: number | undefined } {
  const stamps = [...new Set(table.quotes.map(({ date }) => date))]
    .filter((date) => date !== undefined)
    .sort((a, b) => a - b);
  const days = [...new Set(stamps.map(Math.floor))];
  const { date, note } = quoteDate(table, stamps, days, dating);
  const latest = stamps.length > days.length ? withoutEarlierQuotes(table.quotes) : table.quotes;
  const unit = date === undefined ? unitsAYear(table.quotes) : 1;

  const timed = latest.map((quote): ChainQuote => {
    const isOtherDay = days.length > 1 && Math.floor(quote.date ?? date ?? 0) !== Math.floor(date ?? 0);
    const start = isOtherDay ? quote.date : date;
    const expiryDate = expiryOf(quote, dating);
    const stated = unit && quote.years !== undefined ? quote.years / unit : undefined;
    const years = expiryDate === undefined || start === undefined ? stated : (expiryDate - start) / DAYS_A_YEAR;
    return { ...quote, date: start, expiryDate, years, unfit: isOtherDay ? "Quoted on another day" : quote.unfit };
  });
  const quotes = rejecting(timed, ({ years }) => years !== undefined && faultOfTime(years));
  const isUntimed = quotes.some(({ years, unfit }) => years === undefined && !unfit);
  const notes = [
    note,
    unit === DAYS_A_YEAR && "The times to expiry are too long for years, and are read as days.",
    isUntimed && "The chain has no quote date, so T is blank. Give the date to fill it in.",
  ];
  return { quotes, date, notes: notes.filter((each) => typeof each === "string") };
}

/** An expiry without a time of its own is at the close or, if it settles at the open, then. */
function expiryOf({ expiryDate, settlesAtOpen }: ChainQuote, { close = 0, separateRoots }: Dating): number | undefined {
  if (expiryDate === undefined || !Number.isInteger(expiryDate)) return expiryDate;
  return expiryDate + (close - (separateRoots && settlesAtOpen ? TRADING_DAY : 0));
}

function faultOfTime(years: number): string | undefined {
  if (years <= 0) return years < 0 ? "Expired" : "Expires on the quote date";
  return years > CELL_LIMITS.years ? `Expires in more than ${CELL_LIMITS.years} years` : undefined;
}

/**
 * Options with an expiry date are listed ones, so a count beside the date cannot be of many years. It is of days if all
 * are counted from one day, and else of no use.
 */
function unitsAYear(quotes: readonly ChainQuote[]): number | undefined {
  const counts = quotes.flatMap(({ expiryDate, years }) =>
    expiryDate && years ? { count: years, start: expiryDate - years } : [],
  );
  const longest = counts.every(({ count }) => Number.isInteger(count)) ? LONGEST_USUAL_YEARS : LONGEST_LISTED_YEARS;
  if (counts.every(({ count }) => count <= longest)) return 1;
  return counts.every(({ start }) => Math.abs(start - counts[0].start) <= 1) ? DAYS_A_YEAR : undefined;
}

/** The one given; else the latest of the rows' `stamps`, which fall on `days`; else a title's. */
function quoteDate(
  table: Table,
  stamps: readonly number[],
  days: readonly number[],
  { date: asGiven, close }: Dating,
): { date?: number; note?: string } {
  const given = asGiven && atClose(asGiven, close);
  const isListed = given !== undefined && days.includes(Math.floor(given));
  if (days.length > 1 && !isListed) {
    const span = `${formatDate(days[0])} to ${formatDate(days[days.length - 1])}`;
    throw new InputError(`quotes has ${days.length} quote dates, from ${span}. Give one of them as the date.`);
  }
  if (given !== undefined) {
    if (isListed || days.length === 0) return { date: given };
    const note = `The chain is dated ${formatDate(days[0])}, but time is counted from the date given, ${formatDate(given)}.`;
    return { date: given, note };
  }

  const hasHours = table.quotes.some(({ expiryDate = 0 }) => !Number.isInteger(expiryDate));
  const moment = (stamp: number): number => {
    if (hasHours) return atClose(stamp, close);
    // Against expiries with no hour, the quote's hour would shorten every option. Prices stand still after the close.
    return close === undefined ? Math.floor(stamp) : Math.min(atClose(stamp, close), Math.floor(stamp) + close);
  };
  if (stamps.length > 0) return { date: moment(stamps[stamps.length - 1]) };
  const stamp = dateInTitles(table);
  // The date of a report's template, say. Counts of trading days are shorter too, but not by half and a week.
  const isTooEarly = ({ expiryDate = 0, years = Infinity }: ChainQuote): boolean =>
    expiryDate - (stamp ?? 0) > 2 * DAYS_A_YEAR * years + 7;
  if (stamp === undefined || table.quotes.every(isTooEarly)) return {};
  // Serials count from a Saturday. A page saved at the weekend shows Friday's prices.
  const weekday = Math.floor(stamp) % 7;
  const date = moment(weekday < 2 ? Math.floor(stamp) - weekday - 1 : stamp);
  const source = weekday < 2 ? "the Friday before the date in the title" : "from the title";
  return { date, note: `The quote date is ${formatDate(date)}, ${source}.` };
}

/** A date that is called the quote date; else a bare one that no expiry precedes; else an expiry less its days left. */
function dateInTitles({ quotes, rows, titles, reader }: Table): number | undefined {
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
