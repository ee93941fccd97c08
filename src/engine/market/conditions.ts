// Whether and when a market's conditions change. The closed form relies on this file, so it imports no model.
import { InputError } from "../errors";
import { forwardsOf } from "./curve";
import type { Conditions, Market, Period } from "./types";

/** The periods still to come. Equal neighbours are merged, and the last has no end. */
export function periodsAhead({ periods }: Market): Period[] {
  const last = periods.length - 1;
  const differsFromNext = ({ model, dividendYield }: Period, i: number): boolean =>
    model.key !== periods[i + 1].model.key || dividendYield !== periods[i + 1].dividendYield;
  const ended = periods.slice(0, last).filter((period, i) => period.until > 0 && differsFromNext(period, i));
  return [...ended, { ...periods[last], until: Infinity }];
}

/** For work that needs a market that never changes. `work` names it in the refusal: "The closed form". */
export function constantConditions(market: Market, work: string): Conditions {
  const [periods, forwards] = [periodsAhead(market), forwardsOf(market.curve)];
  const changes = Object.entries({
    until: periods.length > 1,
    "tenors and rates": forwards.length > 1,
    events: market.jumps.some(({ time, move }) => time > 0 && move > 0),
    exDates: market.dividends.some(({ time, cash, proportional }) => time > 0 && cash + proportional > 0),
    weekend: (market.clock?.weekend ?? 1) < 1,
  }).flatMap(([label, isChanging]) => (isChanging ? label : []));
  if (changes.length > 0) {
    throw new InputError(`${work} needs a market that does not change in time. Remove ${changes.join(", ")}.`);
  }
  return { model: periods[0].model, rate: forwards[0].rate, dividendYield: periods[0].dividendYield };
}
