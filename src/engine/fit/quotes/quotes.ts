import { intrinsicValue } from "../../contracts/option-claim";
import type { OptionType } from "../../contracts/types";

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

/** One of the values themselves: of two middle ones, the upper. */
export function median(values: readonly number[]): number | undefined {
  return Float64Array.from(values).sort()[values.length >> 1];
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** The rows of each expiry and type, which share their solves. */
export function laddersOf(options: readonly Terms[]): number[][] {
  return [...groupBy(options.keys(), (row) => `${options[row].expiry} ${options[row].type}`).values()];
}

/** The first, the last, and others evenly between. */
export function evenlyFrom<Item>(items: readonly Item[], count: number): readonly Item[] {
  if (items.length <= count) return items;
  return Array.from({ length: count }, (_, index) => items[Math.round((index * (items.length - 1)) / (count - 1))]);
}
