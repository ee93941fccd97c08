import type { OptionType } from "../contracts/types";
import { sumOver } from "../math/sum";
import type { Timeline } from "../market/timeline";

// With cash dividends, V/K depends on S/K and on D/K. It is smooth in D/K but for a few kinks, so a few strikes serve
// all those between two kinks. They are chosen from the timeline alone, so a price does not depend on other cells.

/** Strikes whose values, at one moneyness, give those of every strike in a cell. */
export interface StrikeCell {
  /** Tells it from the timeline's other cells. */
  readonly key: number;
  readonly nodes: readonly number[];
  /** A strike's place in the cell, from −1 to 1. The nodes are at Chebyshev's points. */
  readonly placeOf: (strike: number) => number;
}

/** A series' terms fall about tenfold each over an octave, and by a third beside a kink, to end near 1e-7·K. */
const NODES = { smooth: 6, besideKink: 9 };

/** A narrower cell holds too few listed strikes to repay its nodes. */
const NARROWEST = 1.05;

/** Dividends that take more than this share of the strike move the value too far for a few nodes. */
const MOST_PAID = 0.3;

/**
 * For each date, the strike at which exercise then starts to pay far in the money: where the interest on the strike
 * until some later date just matches the dividends until then. A put is exercised above it, and a call below.
 */
export function kinkStrikes({ entries, stretches }: Timeline, type: OptionType): number[] {
  if (!stretches[0].exercisable) return [];
  // The discount factor at each date, and the present value of the dividends by which the holder has then waited.
  const dates = type === "put" ? [{ discount: 1, paid: 0 }] : [];
  let [discount, paid] = [1, 0];
  for (const entry of entries) {
    if (entry.kind === "stretch") discount *= Math.exp(-entry.rate * entry.duration);
    if (entry.kind !== "dividend") continue;
    dates.push({ discount, paid: type === "put" ? paid + entry.cash * discount : paid });
    paid += entry.cash * discount;
  }
  if (type === "call") dates.push({ discount, paid });
  const kinks = dates.map((date, i) => {
    const evens = dates
      .slice(i + 1)
      .map((later) => (later.paid - date.paid) / Math.max(0, date.discount - later.discount));
    return type === "put" ? Math.max(...evens) : Math.min(...evens);
  });
  return kinks.filter((kink) => kink > 0 && kink < Infinity);
}

/** The cell of any strike, or undefined where that strike needs its own solve. */
export function strikeLattice(timeline: Timeline, type: OptionType): (strike: number) => StrikeCell | undefined {
  const { entries, stretches } = timeline;
  // A Bermudan's kinks are not known.
  if (stretches.some(({ exercisable }) => exercisable !== stretches[0].exercisable)) return () => undefined;
  if (!stretches[0].exercisable && entries.some(({ kind }) => kind === "exercise")) return () => undefined;
  const paid = sumOver(entries, (entry) => (entry.kind === "dividend" ? entry.cash : 0));
  const kinks = kinkStrikes(timeline, type);

  return (strike) => {
    const below = Math.max(0, ...kinks.filter((kink) => kink <= strike));
    const above = Math.min(...kinks.filter((kink) => kink > strike));
    // Cells are octaves, counted from the kink at which exercise starts.
    const [start, other] = type === "put" ? [below, above] : [above, below];
    const origin = [start, other].find((kink) => kink > 0 && kink < Infinity) ?? paid;
    const octave = origin * 2 ** Math.floor(Math.log2(strike / origin));
    const [low, high] = [Math.max(below, octave), Math.min(above, 2 * octave)];
    if (high < NARROWEST * low || paid > MOST_PAID * low) return undefined;

    // From a kink the premium grows as a power between 1 and 2, which is far smoother in the root of the distance.
    const power = low === start || high === start ? 2 : 1;
    const [from, to] = type === "put" ? [1 / low, 1 / high] : [1 / high, 1 / low];
    const count = power === 2 ? NODES.besideKink : NODES.smooth;
    const shareAt = (node: number): number => ((1 + Math.cos((Math.PI * (node + 0.5)) / count)) / 2) ** power;
    return {
      key: low,
      nodes: Array.from({ length: count }, (_, node) => 1 / (from + shareAt(node) * (to - from))),
      placeOf: (inside) => 2 * Math.max(0, (1 / inside - from) / (to - from)) ** (1 / power) - 1,
    };
  };
}
