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

/** The rows of each expiry and type, which share their solves. */
export function laddersOf(options: readonly Terms[]): number[][] {
  return [...groupBy(options.keys(), (row) => `${options[row].expiry} ${options[row].type}`).values()];
}
