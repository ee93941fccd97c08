import { InputError, unless } from "../errors";
import { rolledCurve, shiftedCurve } from "../market/curve";
import { DIVIDEND_YIELD, type MarketParameter, periodWith, valueIn, withParameter } from "../market/parameters";
import { timelineOf } from "../market/timeline";
import { DAYS_A_YEAR, type Market } from "../market/types";
import { type Entry, volatilityOf } from "../models/entries";
import { listOf } from "../models/registry";
import type { Bump, Room, Stencil } from "../pricing/request";

/** One meaning of "a point of volatility", for options of this expiry. */
export type Vega = (market: Market, expiry: number) => Bump;

/** Large enough to drown the mesh's noise, and small enough that curvature costs about a millionth. */
export const RELATIVE_BUMP = 1e-3;
const RATE_BUMP = 2e-4;

/** With less, a difference of prices would keep too few digits. */
const SMALLEST_RATE_BUMP = 1e-9;

const CENTRAL = { offsets: [-1, 1], weights: [-0.5, 0.5] };
const ONE_SIDED = { offsets: [0, 1, 2], weights: [-1.5, 2, -0.5] };

/** Central where both neighbours are allowed, and otherwise one-sided, to the same order. Empty if nothing can move. */
function stencil(marketAt: (change: number) => Market, usualBump: number, scale: number): Stencil {
  const attempt = ({ offsets, weights }: typeof CENTRAL, step: number): Stencil["terms"] | undefined =>
    unless(InputError, () =>
      offsets.map((offset, i) => ({ weight: weights[i] / step, market: marketAt(offset * step) })),
    );
  const bump = scale * usualBump;
  return { terms: attempt(CENTRAL, bump) ?? attempt(ONE_SIDED, bump) ?? attempt(ONE_SIDED, -bump) ?? [], scale };
}

function rateBump(
  market: Market,
  expiry: number,
  { name, moves }: Required<Pick<Bump, "name" | "moves">>,
  marketAt: (change: number) => Market,
): Bump {
  const stencilIn = ({ distance, scale }: Room): Stencil => {
    const level = Math.max(...timelineOf(market, expiry).stretches.map((stretch) => Math.abs(stretch[moves])));
    // A short option needs a larger bump to move at all.
    const usual = Math.min(RATE_BUMP / expiry, Math.max(RATE_BUMP, 0.02 * level));
    // The boundary follows the logarithm of the distance, so a tenth of it costs under 0.2% of the premium's slope.
    return stencil(marketAt, usual, Math.min(scale, Math.max(distance / 10, SMALLEST_RATE_BUMP) / usual));
  };
  return { market, name, moves, stencil: stencilIn };
}

/** The whole curve moves together. */
export function rhoBump(market: Market, expiry: number): Bump {
  const marketAt = (change: number): Market => ({ ...market, curve: shiftedCurve(market.curve, change) });
  return rateBump(market, expiry, { name: "rho", moves: "rate" }, marketAt);
}

function bumpFor({ parameter: { range, typical } }: Entry, value: number): number {
  // Prices change ever faster towards an open bound, so the bump shrinks with the distance to it.
  const room = Math.min(value - (range.above ?? -Infinity), (range.below ?? Infinity) - value);
  const mayCrossZero = (range.above ?? range.atLeast ?? -1) < 0;
  const usual = Math.abs(listOf(typical)[0]) || 0.1;
  const size = value === 0 || mayCrossZero ? Math.max(Math.abs(value), usual) : Math.max(value, usual / 100);
  return RELATIVE_BUMP * Math.min(size, room);
}

export function parameterBump(market: Market, expiry: number, parameter: MarketParameter): Bump {
  const [name, value] = [parameter.label, valueIn(market.periods[parameter.period], parameter)];
  const marketAt = (change: number): Market => withParameter(market, parameter, value + change);
  return parameter.parameter === DIVIDEND_YIELD
    ? rateBump(market, expiry, { name, moves: "dividendYield" }, marketAt)
    : { market, name, stencil: ({ scale }) => stencil(marketAt, bumpFor(parameter, value), scale) };
}

export function highestVolatility({ periods }: Pick<Market, "periods">): number {
  return Math.max(...periods.map((period) => valueIn(period, volatilityOf(period.model.spec))));
}

/**
 * The change for one point of the volatility in every period. With no diffusion at all the derivative is 0 and says
 * nothing, so there it is the change from adding a diffusion of one point.
 */
function vegaStencil(market: Market, scale: number): Stencil {
  const entry = volatilityOf(market.periods[0].model.spec);
  const marketAt = (points: number): Market => ({
    ...market,
    periods: market.periods.map((period) => periodWith(period, entry, valueIn(period, entry) + points / 100)),
  });
  const highest = highestVolatility(market);
  return highest > 0 ? stencil(marketAt, 100 * bumpFor(entry, highest), scale) : difference(market, marketAt(1));
}

export const PARAMETER_VEGA: Vega = (market) => ({
  market,
  name: "parameter vega",
  stencil: ({ scale }) => vegaStencil(market, scale),
});

/** What it adds to a day's change in price that the curve's quotes stay put, where its forward rates might have. */
export function rollBump(market: Market): Bump {
  const rolled = (): Market => ({ ...market, curve: rolledCurve(market.curve, 1 / DAYS_A_YEAR) });
  return { market, name: "roll", stencil: () => difference(market, rolled()) };
}

export function difference(from: Market, to: Market): Stencil {
  return { terms: [from, to].map((market, i) => ({ weight: 2 * i - 1, market })), scale: 1 };
}
