import type { EuropeanOption } from "../../contracts/types";
import { AccuracyError, InputError, NoAnswerError, quoteNumber, unless } from "../../errors";
import { DIVIDEND_YIELD, periodWith, valueIn } from "../../market/parameters";
import type { Market } from "../../market/types";
import { findRoot } from "../../math/find-root";
import type { Entry } from "../../models/entries";
import { isDiffusionModel, isInRange } from "../../models/registry";
import { priceOption } from "../../pricing/request";
import { checkpoint } from "../../progress";
import { americanVolatilities } from "./american-volatility";
import { type Axis, axisOf, furthestShare } from "../search-space";

/** The number to solve for: a parameter, one entry of a list parameter, or the yield. */
export interface Unknown extends Entry {
  /** Without it, the number is the same in all periods. */
  readonly period?: number;
}

interface Sample {
  readonly value: number;
  readonly price: number;
}

const INTERVALS = 16;
/** For a parameter that calibrations hold. */
const DEFAULT_BOX = [0, 10] as const;
/** Beyond the box, each sample is this many times further out, or nearer to the end of the range. */
const OUTWARD = 4;
const OUTWARD_SAMPLES = 5;
/** Prices nearer than this share of the strike are the same to the engine. */
const SAME_PRICE = 2e-8;
const EDGE_CLEARANCE = 1e-3;

/** The one value of `unknown` at which the option is worth `price`. A price need not be monotone, so it scans for all. */
export function impliedParameter(
  unknown: Unknown,
  price: number,
  market: Market,
  option: EuropeanOption,
  spot: number,
): number {
  const { parameter, period } = unknown;
  const first = market.periods[period ?? 0];
  if (isDiffusionModel(first.model) && parameter !== DIVIDEND_YIELD && period === undefined)
    return americanVolatilities(market, [option])(0, price, spot);
  if (parameter.range.oneOf)
    throw new InputError(`${parameter.name} takes only a few set values, so a price cannot imply it.`);

  const marketAt = (value: number): Market | undefined => {
    if (!isInRange(parameter.range, value)) return undefined;
    return unless(InputError, () => ({
      ...market,
      periods: market.periods.map((one, i) => ((period ?? i) === i ? periodWith(one, unknown, value) : one)),
    }));
  };
  const priceAt = (value: number): number => priceOption(marketAt(value) ?? market, option).price(spot).value;
  const sample = (values: readonly number[]): Sample[] =>
    values.flatMap((value) => {
      checkpoint();
      return (marketAt(value) && unless(AccuracyError, () => ({ value, price: priceAt(value) }))) ?? [];
    });

  const known = parameter === DIVIDEND_YIELD ? 0 : valueIn(first, unknown);
  const axis = admissibleAxis(unknown, known, (value) => marketAt(value) !== undefined);
  const same = SAME_PRICE * option.strike;
  const reaches = (samples: readonly Sample[]): boolean =>
    samples.some((one) => one.price <= price + same) && samples.some((one) => one.price >= price - same);

  let samples = sample(Array.from({ length: INTERVALS + 1 }, (_, index) => axis.valueAt(index / INTERVALS)));
  if (samples.length === 0)
    throw new AccuracyError(`The engine cannot price this option accurately at any ${axis.label}.`);
  samples = inOrder([...samples, ...sample(turningPoints(samples, price, same, priceAt))]);
  if (!reaches(samples)) samples = inOrder([...samples, ...sample(beyond(axis))]);
  if (!reaches(samples)) throw outOfReach(axis.label, price, samples);

  const hits = samples.filter((one) => Math.abs(one.price - price) <= same).map(({ value }) => value);
  const crossings = samples.slice(1).flatMap((high, index) => {
    const low = samples[index];
    if (Math.min(low.price, high.price) >= price - same || Math.max(low.price, high.price) <= price + same) return [];
    return findRoot((value) => priceAt(value) - price, low.value, high.value, 1e-8 * (high.value - low.value));
  });
  const roots = [...hits, ...crossings].sort((a, b) => a - b);
  if (roots.length === 1) return roots[0];
  const shown = roots.map((root) => quoteNumber(root, 5));
  const where = hits.length > 1 ? `anywhere from ${shown[0]} to ${shown.at(-1)}` : `at ${shown.join(" and at ")}`;
  throw new NoAnswerError(
    `The price ${quoteNumber(price)} implies no unique ${axis.label}: the option is worth that ${where}.`,
  );
}

function inOrder(samples: readonly Sample[]): Sample[] {
  return [...new Map(samples.map((one) => [one.value, one])).values()].sort((a, b) => a.value - b.value);
}

/** The parameter's search box, cut to where the model's conditions hold. They do at `known`. */
function admissibleAxis(unknown: Unknown, known: number, admits: (value: number) => boolean): Axis {
  const { parameter } = unknown;
  const [low, high] = parameter.search ?? DEFAULT_BOX;
  const edge = (end: number): number => {
    const share = furthestShare((part) => admits(part === 1 ? end : known + part * (end - known)));
    return share === 1 ? end : known + share * (1 - EDGE_CLEARANCE) * (end - known);
  };
  const [from, to] = [edge(Math.min(low, known)), edge(Math.max(high, known))];
  if (from < to) return axisOf(unknown, from, to);
  throw new InputError(`The other parameters leave ${parameter.name} no value but ${quoteNumber(known)}.`);
}

/** Values between the box and the ends of the parameter's range. */
function beyond(axis: Axis): number[] {
  const { above, atLeast, below, atMost } = axis.parameter.range;
  const [low, high] = [axis.valueAt(0), axis.valueAt(1)];
  const factors = Array.from({ length: OUTWARD_SAMPLES }, (_, index) => OUTWARD ** (index + 1));
  const towards = (from: number, end: number | undefined, direction: number): number[] =>
    end === undefined
      ? factors.map((factor) => from + (direction * (high - low) * factor) / OUTWARD)
      : [...factors.map((factor) => end + (from - end) / factor), end];
  return [...towards(low, above ?? atLeast, -1), ...towards(high, below ?? atMost, 1)];
}

/** A trough or a peak that stops short of the price at the samples may reach it between them. */
function turningPoints(
  samples: readonly Sample[],
  price: number,
  same: number,
  priceAt: (value: number) => number,
): number[] {
  return samples.slice(1, -1).flatMap((middle, index) => {
    const [low, high] = [samples[index], samples[index + 2]];
    const side = Math.sign(middle.price - price);
    const rises = [low, high].map((neighbour) => side * (neighbour.price - middle.price));
    if (Math.min(...rises) < 0 || Math.max(...rises) <= same) return [];
    return unless(AccuracyError, () => lowestPoint((value) => side * priceAt(value), low.value, high.value)) ?? [];
  });
}

/** Golden-section search. */
function lowestPoint(f: (x: number) => number, from: number, to: number): number {
  const share = (3 - Math.sqrt(5)) / 2;
  let [near, far] = [from, to];
  let inner = near + share * (far - near);
  let atInner = f(inner);
  for (let iteration = 0; iteration < 14; iteration++) {
    const other = inner + share * (far - inner);
    const atOther = f(other);
    if (atOther < atInner) [near, inner, atInner] = [inner, other, atOther];
    else [near, far] = [other, near];
  }
  return inner;
}

function outOfReach(label: string, price: number, samples: readonly Sample[]): NoAnswerError {
  const nearest = samples.reduce((best, one) =>
    Math.abs(one.price - price) < Math.abs(best.price - price) ? one : best,
  );
  const [side, extreme] = price < nearest.price ? ["below", "least"] : ["above", "most"];
  const span = `${quoteNumber(samples[0].value, 4)} to ${quoteNumber(samples[samples.length - 1].value, 4)}`;
  return new NoAnswerError(
    `The price ${quoteNumber(price)} is ${side} ${quoteNumber(nearest.price, 7)}, the ${extreme} that the option is worth for ${label} from ${span}.`,
  );
}
