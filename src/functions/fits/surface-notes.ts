// What a surface's `note` rows say after the verdict.
import type { Chain } from "../../cells/chain/read";
import type { SurfaceCase } from "../../cells/fits/surface-request";
import { quoteTime } from "../../cells/times";
import { listWords } from "../../cells/text";
import { quoteNumber } from "../../engine/errors";
import { contradictingRate } from "../../engine/fit/quotes/parity";
import { forwardOf } from "../../engine/market/forward";
import { groupBy } from "../../engine/math/lists";
import { missesOf } from "../../engine/fit/quotes/quality";
import type { SmilePoint } from "../../engine/fit/quotes/smile";
import { isSpike } from "../../engine/fit/surface/beyond";
import type { SurfaceFit } from "../../engine/fit/surface/fit-surface";
import { hasParity, strikeCount, STRIKES_FOR_A_SMILE } from "../../engine/fit/surface/start";
import { DIVIDEND_YIELD } from "../../engine/market/parameters";
import type { ExpiryMark } from "./marks";
import { counted, named, percent } from "./wording";

interface Outcome {
  readonly chain: Chain;
  readonly points: readonly SmilePoint[];
  readonly expiries: readonly ExpiryMark[];
}

/** A quote this many spreads outside the model's price pulls on the fit hardly at all. */
const STALE_SPREADS = 2;
/** An expiry is named if fewer of its quotes than this are inside the spread. */
const WEAK_SHARE = 0.7;

function when(condition: boolean, note: () => string): string[] {
  return condition ? [note()] : [];
}

function spotNotes({ spot, request, chain }: SurfaceCase, fit: SurfaceFit): string[] {
  const isStated = chain.quotes.some((quote) => quote.spot !== undefined);
  if (!isStated) return [`The fit refines the spot from parity, over all expiries, to S = ${quoteNumber(fit.spot)}.`];
  if (fit.spot !== spot) {
    return [
      `The quotes do not suit the spot ${quoteNumber(spot)}, so S is ${quoteNumber(fit.spot)}, fitted to put-call parity. ` +
        "To keep your own, list S in fixed.",
    ];
  }
  return when(
    !request.held.includes("S") && chain.parity?.contradicts === true,
    () => "S is kept, and the first period's q takes up the gap in parity.",
  );
}

/** No fitted number can make up for a wrong rate, and European quotes show the right one. */
function rateNotes({ request, expiries }: SurfaceCase, { market, spot }: SurfaceFit): string[] {
  if (market.style !== "european") return [];
  const ladders = groupBy(request.quotes, ({ expiry }) => expiry);
  const rates = expiries.flatMap(({ years, label }) => {
    const rate = contradictingRate(ladders.get(years) ?? [], forwardOf(market, years, spot).discount);
    return rate === undefined ? [] : `${percent(rate, 2)} to ${label}`;
  });
  return when(
    rates.length > 0,
    () => `Put-call parity contradicts the rate: it implies ${rates.at(-1)}. Check r, or give a curve.`,
  );
}

function eventNotes({ draft, market, expiries }: SurfaceCase, fit: SurfaceFit): string[] {
  const periodOf = (time: number): number => expiries.findIndex(({ years }) => time <= years);
  const isOpen = ({ time, move }: { time: number; move: number }): boolean => time > 0 && move === 0;
  return market.jumps.flatMap((jump, index) => {
    if (!isOpen(jump)) return [];
    const event = `The event at ${quoteTime(draft.events?.[index].time ?? jump.time)}`;
    const period = periodOf(jump.time);
    if (period < 0) return `${event} comes after the last expiry, so its move is left at 0.`;
    const isShared = market.jumps.some((other) => other !== jump && isOpen(other) && periodOf(other.time) === period);
    const doubt =
      expiries.length === 1
        ? " With one expiry, the quotes hardly tell it from the rest of the variance."
        : isShared
          ? " It shares its period with another event, and the quotes show only the two together."
          : "";
    return `${event} has a fitted move of ${percent(fit.market.jumps[index].move, 1)}.${doubt}`;
  });
}

function carryNotes({ request, expiries }: SurfaceCase, { market: { periods } }: SurfaceFit): string[] {
  if (request.held.includes(DIVIDEND_YIELD.name)) return [];
  const spikes = expiries.filter((_, i) => isSpike(periods, i)).map(({ label }) => label);
  return [
    ...when(!hasParity(request.quotes), () => "No strike has both a put and a call, so the quotes say little about q."),
    ...when(
      spikes.length > 0,
      () =>
        `q rises sharply before ${named(spikes)}. If a dividend falls there, list it: a call's early exercise depends on its date.`,
    ),
  ];
}

/** A stale quote misses alone. Misses in runs of strikes show a smile that the model cannot bend to. */
function missNotes(points: readonly SmilePoint[]): string[] {
  const isFar = ({ bid = 0, ask = 0, modelPrice }: SmilePoint): boolean =>
    ask > bid && Math.max(bid - modelPrice, modelPrice - ask) > STALE_SPREADS * (ask - bid);
  if (!points.some(isFar)) return [];
  const { scattered, inRuns } = missesOf(points);
  const stale = scattered.filter(isFar).length;
  return stale > 0 && scattered.length >= inRuns
    ? [
        `Over ${STALE_SPREADS} spreads from the model, and given little weight as likely stale: ${counted(stale, "quote")}.`,
      ]
    : [`${counted(inRuns, "quote")} miss in runs of neighbouring strikes: the model cannot follow the smile there.`];
}

function quoteNotes({ request, expiries: fitted }: SurfaceCase, { chain, points, expiries }: Outcome): string[] {
  const unfit = chain.quotes.filter((quote) => quote.unfit).length;
  const ladders = groupBy(request.quotes, ({ expiry }) => expiry);
  const thin = fitted.filter(({ years }) => strikeCount(ladders.get(years) ?? []) < STRIKES_FOR_A_SMILE);
  const hasSpread = new Set(points.flatMap(({ bid = 0, ask = 0, expiry }) => (ask > bid ? expiry : [])));
  const weak = expiries.filter(({ years, shareInside = 1 }) => hasSpread.has(years) && shareInside < WEAK_SHARE);
  const labels = (some: readonly { label: string }[]): string => named(some.map(({ label }) => label));
  return [
    ...when(unfit > 0, () => `Left out as unfit for use: ${counted(unfit, "quote")}. LEVYMARK gives the reasons.`),
    ...missNotes(points),
    ...when(
      weak.length > 0 && expiries.length > 1,
      () => `Fewer than ${percent(WEAK_SHARE)} are inside the spread at ${labels(weak)}.`,
    ),
    ...when(
      thin.length > 0,
      () =>
        `Fewer than ${STRIKES_FOR_A_SMILE} strikes are usable at ${labels(thin)}, so the smile there follows its neighbours'.`,
    ),
  ];
}

function beyondNotes({ expiries }: SurfaceCase, { market, beyond, joined }: SurfaceFit): string[] {
  if (!beyond) return [];
  const [last, mean] = [expiries.length - 1, `the chain's mean law and q, ${percent(beyond.dividendYield, 1)}`];
  return [
    joined === undefined
      ? `Do not trust prices or forwards after ${expiries[last].label}: the last period, with q = ` +
        `${percent(market.periods[last].dividendYield, 1)}, runs on for ever, and is far from ${mean}.`
      : `After ${expiries[last].label} the block has ${mean}. To make room, ${expiries[joined].label} shares the next expiry's period.`,
  ];
}

/** These share the verdict's row, since a block that grew taller would spill into a workbook's other cells. */
export function verdictNotes(given: SurfaceCase, fit: SurfaceFit, suggested?: string): string[] {
  const [{ expiries }, { atBound }] = [given, fit];
  const limited = [...new Set(atBound.flat())].map((label) => {
    const where = expiries.filter((_, period) => atBound[period].includes(label));
    return `${label} before ${named(where.map((expiry) => expiry.label))}`;
  });
  return [
    ...when(suggested !== undefined, () => `Try the model ${suggested}, which can follow a steeper skew.`),
    ...when(limited.length > 0, () => `At a limit of the search: ${limited.join("; ")}.`),
    ...beyondNotes(given, fit),
  ];
}

export function surfaceNotes(given: SurfaceCase, fit: SurfaceFit, outcome: Outcome): string[] {
  const { draft, market, chain } = given;
  return [
    ...when(!draft.curve, () => `Fitted at r = ${quoteNumber(100 * market.curve[0].rate)}%: price with the same.`),
    ...when(!fit.settled, () => "The prices had not settled when the fit stopped. Fit again from this block."),
    ...given.notes,
    ...chain.notes,
    ...spotNotes(given, fit),
    ...rateNotes(given, fit),
    ...when(
      chain.morningRoots.length > 0,
      () =>
        `${listWords(chain.morningRoots, "and")} settles at the open, so it has periods of its own that end 6.5 hours early. LEVYMARK gives each quote's T.`,
    ),
    ...eventNotes(given, fit),
    ...carryNotes(given, fit),
    ...quoteNotes(given, outcome),
  ];
}
