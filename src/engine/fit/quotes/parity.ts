import type { Carry as Factors } from "../../market/carry";
import { halfSpread, type Quote } from "./quotes";
import { groupBy, median } from "../../math/lists";

/** What it costs, and pays, to hold the underlying up to an expiry. */
export type Carry = (expiry: number) => Pick<Factors, "atExpiry" | "cashDividends">;

export interface ImpliedSpot {
  readonly spot: number;
  /** How far the true spot may lie from it, given the spreads and what early exercise can add. */
  readonly margin: number;
}

const NO_CARRY: Carry = () => ({ atExpiry: { cash: 1, share: 1 }, cashDividends: 0 });
/** The most that rate and yield are taken to differ by, where they are not given. */
const UNKNOWN_CARRY = 0.08;
const PAIRS_USED = 5;
/** For prices with no spread: a cent on a box that is 10 wide. */
const LEAST_MARGIN = 1e-3;

/** A put and a call of one strike: the call's price less the put's, and their half spreads together. */
interface Pair {
  readonly strike: number;
  readonly lead: number;
  readonly slack: number;
}

function pairsOf(ofOneExpiry: readonly Quote[]): Pair[] {
  return [...groupBy(ofOneExpiry, ({ strike }) => strike)].flatMap(([strike, both]) => {
    const [call, put] = ["call", "put"].map((wanted) => both.find(({ type }) => type === wanted));
    if (!call || !put) return [];
    return { strike, lead: call.price - put.price, slack: (halfSpread(call) ?? 0) + (halfSpread(put) ?? 0) };
  });
}

/** S = (C − P + K·e^(−rT))·e^(qT) + dividends, at the strikes nearest the money of the first expiry that has pairs. */
export function paritySpot(quotes: readonly Quote[], carry?: Carry): ImpliedSpot | undefined {
  for (const [expiry, group] of [...groupBy(quotes, (quote) => quote.expiry)].sort(([a], [b]) => a - b)) {
    const pairs = pairsOf(group)
      .sort((a, b) => Math.abs(a.lead) - Math.abs(b.lead) || a.strike - b.strike)
      .slice(0, PAIRS_USED);
    const { atExpiry, cashDividends } = (carry ?? NO_CARRY)(expiry);
    const held = median(pairs.map(({ strike, lead }) => lead + strike * atExpiry.cash));
    if (held === undefined) continue;

    const spot = held / atExpiry.share + cashDividends;
    if (!(spot > 0 && spot < Infinity)) continue;
    const drift = carry
      ? Math.abs(Math.log(atExpiry.cash)) + Math.abs(Math.log(atExpiry.share))
      : UNKNOWN_CARRY * expiry;
    return { spot, margin: (median(pairs.map(({ slack }) => slack)) ?? 0) + drift * spot + cashDividends };
  }
  return undefined;
}

/**
 * The zero rate that one expiry's European box spreads imply, if most of them rule out the discount factor `cash`.
 * A box pays the gap between its strikes, whatever the spot, the yield and the model.
 */
export function contradictingRate(ofOneExpiry: readonly Quote[], cash: number): number | undefined {
  const pairs = pairsOf(ofOneExpiry).sort((a, b) => a.strike - b.strike);
  const boxes = pairs.slice(Math.ceil(pairs.length / 2)).map((high, i) => {
    const [low, width] = [pairs[i], high.strike - pairs[i].strike];
    return { discount: (low.lead - high.lead) / width, margin: (low.slack + high.slack) / width };
  });
  const against = boxes.filter(({ discount, margin }) => Math.abs(discount - cash) > Math.max(margin, LEAST_MARGIN));
  const discount = median(boxes.map((box) => box.discount)) ?? 0;
  return 2 * against.length > boxes.length && discount > 0 ? -Math.log(discount) / ofOneExpiry[0].expiry : undefined;
}
