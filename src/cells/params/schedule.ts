// The labels that put things in the calendar: the ends of periods, the curve, events and dividends.
import { InputError } from "../../engine/errors";
import { dayOrder } from "../dates";
import { readCash, readProportional } from "../dividends";
import { isBlank, isBlankOrZero } from "../grid";
import { CELL_LIMITS } from "../limits";
import { type DecimalMark, readRate, readShare } from "../numbers";
import { quoteCell } from "../text";
import { type GivenTime, isSerial, parseTerm, quoteTime, readGivenTime, type Spelling, yearsOfTerm } from "../times";
import type { Cell } from "../types";
import { readEventTime } from "./event-times";
import { TIME_LABELS } from "./labels";
import { blankOrZero, entryName, followingCells, isBracketed, type Leader, timeCells, wrongLength } from "./lists";
import type { DraftDividend, DraftEvent, DraftRate, Entries, MarketLabels } from "./types";
import { markForDecimals } from "./values";

/** Stands in a list of moves for one that a fit is to find. */
export const UNKNOWN_MOVE = "?";

export const EITHER_WAY = /^\s*(?:±|\+\/-)\s*/;

type Schedule = Pick<MarketLabels, "curve" | "events" | "dividends"> & { readonly ends: readonly GivenTime[] };

/** A list of times, with the readers of the lists that have a value for each time, such as rates for tenors. */
interface Timed<Time> extends Leader {
  readonly times: readonly Time[];
  cellsOf(label: string): Cell[];
  /** Whether a cell of such a list is a 0 that may have been blank. */
  mayBeBlank(label: string, cell: Cell): boolean;
  /** Whether such a list is short, and cannot have ended in blank cells. */
  isShortText(label: string, cells: readonly Cell[]): boolean;
}

const SCHEDULE_LABELS = [...TIME_LABELS, "rates", "moves", "cash", "proportional"];

export function readSchedule(entries: Entries, mark: DecimalMark | undefined): Schedule {
  if (!SCHEDULE_LABELS.some((label) => entries.has(label))) return { ends: [] };
  const cells = new Map(TIME_LABELS.map((label) => [label, timeCells(entries.get(label), label, mark)]));
  const spelling = { mark, order: dayOrder([...cells.values(), entries.get("date")?.cells ?? []].flat()) };
  const timed = <Time extends GivenTime | string>(
    label: string,
    read: (cell: Cell, name: string, spelling: Spelling) => Time,
  ): Timed<Time> => {
    const times = cells.get(label)!.map((cell, index) => read(cell, entryName(label, index), spelling));
    // Years and dates cannot be compared until the valuation date is known.
    const positions = times.map((time) => (typeof time === "string" ? yearsOfTerm(time) : (time as number)));
    if (positions.every(isSerial) || !positions.some(isSerial)) checkRising(label, times, positions);
    const leader = { label, count: times.length };
    return {
      ...leader,
      times,
      cellsOf: (other) => followingCells(entries.get(other), other, leader, mark),
      mayBeBlank: (other, cell) => cell === 0 && entries.get(other)?.zeroMayBeBlank === true,
      isShortText(other, { length }) {
        const entry = entries.get(other);
        return length > 0 && length < times.length && (!entry?.places || isBracketed(entry.cells[0]));
      },
    };
  };
  const curve = readCurve(timed("tenors", readTenor), mark);
  const events = readEvents(timed("events", orTerm(readEventTime)), mark);
  const dividends = readDividendLists(timed("exDates", orTerm(readGivenTime)), mark);
  return {
    ends: timed("until", orTerm(readGivenTime)).times,
    ...(curve.length > 0 && { curve }),
    ...(events.length > 0 && { events }),
    ...(dividends.length > 0 && { dividends }),
  };
}

export function checkRising(label: string, times: readonly (GivenTime | string)[], positions: readonly number[]): void {
  const index = positions.findIndex((position, at) => position <= positions[at - 1]);
  if (index < 0) return;
  const [before, time] = [times[index - 1], times[index]].map((one) =>
    typeof one === "string" ? one : quoteTime(one),
  );
  const fault =
    positions[index] === positions[index - 1]
      ? `repeats entry ${index}. Give each time once.`
      : `comes before entry ${index}, ${before}. Put the times in rising order.`;
  throw new InputError(`${entryName(label, index)}, ${time}, ${fault}`);
}

/** Also reads a term such as 3M, as years. Only a tenor keeps its term as typed. */
function orTerm(read: typeof readGivenTime): typeof readGivenTime {
  return (cell, name, spelling = {}) => {
    const term = parseTerm(cell);
    return term ? yearsOfTerm(readTenor(term, name, spelling) as string) : read(cell, name, spelling);
  };
}

function readTenor(cell: Cell, name: string, spelling: Spelling): GivenTime | string {
  const tenor = parseTerm(cell) ?? readGivenTime(cell, name, spelling);
  if (typeof tenor === "string" ? yearsOfTerm(tenor) <= CELL_LIMITS.years : tenor >= 0) return tenor;
  throw new InputError(`${name} must be from 0 to ${CELL_LIMITS.years} years; got ${quoteCell(cell)}.`);
}

function readCurve(tenors: Timed<GivenTime | string>, mark: DecimalMark | undefined): DraftRate[] {
  const cells = tenors.cellsOf("rates");
  if (cells.length !== tenors.count) throw wrongLength("rates", cells.length, tenors);
  return tenors.times.map((tenor, index) => {
    const cell = cells[index];
    if (tenors.mayBeBlank("rates", cell)) throw blankOrZero("rates", index);
    return { tenor, rate: readRate(cell, entryName("rates", index), markForDecimals(cell, mark)) };
  });
}

/** In a block, a move may be left blank, so the row may be short. In text, it must keep its place. */
function readEvents(events: Timed<GivenTime>, mark: DecimalMark | undefined): DraftEvent[] {
  const cells = events.cellsOf("moves");
  if (cells.length > events.count || events.isShortText("moves", cells))
    throw wrongLength("moves", cells.length, events);
  return events.times.map((time, index) => {
    const cell = cells[index];
    if (isBlank(cell) || cell === UNKNOWN_MOVE || events.mayBeBlank("moves", cell)) return { time };
    // A move is often quoted as ±7%.
    const size = typeof cell === "string" ? cell.replace(EITHER_WAY, "") : cell;
    return { time, move: readShare(size, entryName("moves", index), markForDecimals(cell, mark)) };
  });
}

/** Each ex-date needs an amount in one list or the other. */
function readDividendLists(exDates: Timed<GivenTime>, mark: DecimalMark | undefined): DraftDividend[] {
  const [cash, proportional] = ["cash", "proportional"].map((label) => {
    const cells = exDates.cellsOf(label);
    if (cells.length > exDates.count || exDates.isShortText(label, cells))
      throw wrongLength(label, cells.length, exDates);
    return cells;
  });
  return exDates.times.map((time, index) => {
    const [amount, share] = [cash[index], proportional[index]];
    const isMissing = (label: string, cell: Cell): boolean => isBlank(cell) || exDates.mayBeBlank(label, cell);
    if (isMissing("cash", amount) && isMissing("proportional", share)) {
      throw new InputError(
        `${entryName("exDates", index)}, ${quoteTime(time)}, has no amount in cash or in proportional.`,
      );
    }
    return {
      time,
      cash: isBlankOrZero(amount) ? 0 : readCash(amount, entryName("cash", index), mark),
      proportional: isBlankOrZero(share)
        ? 0
        : readProportional(share, entryName("proportional", index), markForDecimals(share, mark)),
    };
  });
}
