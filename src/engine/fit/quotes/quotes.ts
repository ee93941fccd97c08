import { intrinsicValue } from "../../contracts/option-claim";
import type { OptionType } from "../../contracts/types";
import { groupBy } from "../../math/lists";

export interface Terms {
  readonly type: OptionType;
  readonly strike: number;
  readonly expiry: number;
}

/** The market price of an option. */
export interface Quote extends Terms {
  readonly price: number;
  readonly bid?: number;
  readonly ask?: number;
}

/** At the money counts as out. */
export function isOutOfTheMoney(terms: Pick<Quote, "type" | "strike">, spot: number): boolean {
  return intrinsicValue(terms, spot) === 0;
}

export function halfSpread({ bid, ask }: Quote): number | undefined {
  return bid === undefined || ask === undefined ? undefined : (ask - bid) / 2;
}

/** The quotes of one expiry, the puts together and the calls together. */
export type Slice = readonly Quote[];

/** In an order that does not depend on the order given, so that neither does a fit. */
export function slicesOf(quotes: readonly Quote[]): Slice[] {
  const order = (a: Quote, b: Quote): number =>
    a.expiry - b.expiry ||
    Number(a.type === "call") - Number(b.type === "call") ||
    a.strike - b.strike ||
    a.price - b.price ||
    (a.bid ?? 0) - (b.bid ?? 0);
  return [...groupBy([...quotes].sort(order), ({ expiry }) => expiry).values()];
}
