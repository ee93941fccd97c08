import { complex } from "../../math/complex";
import { scalars } from "../../models/parts";
import { createModel, withValues } from "../../models/registry";
import type { Model, ModelSpec, Rung } from "../../models/types";
import { combine, constant, type Linear, variable } from "../optimiser/linear";
import { SQUARES, softAbsolute, softLogarithm } from "../optimiser/loss";
import type { Penalty } from "../optimiser/problem";
import { type Family, type Law, type LawVariables, rounded, type Span } from "./family";
import { addScaled, type Sampled, SAMPLED_LENGTH, sampledExponent } from "./fourier-table";

// Penalties keep the ladders smooth. They measure a variance as a share of the expiry's at-the-money variance, and a
// cost of 1 is about that of a model price at its quote's bid. The weights are about the least that keep every delta
// within 0.01 when the quotes move within their spreads, and cost about half a point of the share inside the spread.
// bench/real-chains.ts measures both.

/** For a rung's change from one period to the next. Without it, an event's move and its period's variance could trade places. */
const ROUGH_IN_TIME = 50;
/** For the difference between neighbouring rungs. */
const ROUGH_ALONG_LADDER = 10;
/** Times (deviation at expiry / mean jump)². Quotes cannot tell very small jumps from a diffusion, which is quicker to price. */
const TOO_SMALL_TO_SEE = 0.3;
/** A step above a tenth of the variance is more likely real, as at a weekend or earnings, and costs only in proportion. */
const STEP_LOSS = softAbsolute(0.1);
/** Without any diffusion the price would have an atom, and gamma a spike there. */
const LEAST_DIFFUSION = 0.01;
/** A cold start gives the diffusion this much, and the rungs the rest. A warm one gives each rung at least LEAST_START. */
const FIRST_DIFFUSION = 0.6;
const LEAST_START = 1e-4;
/** The search never reaches 0. A variance below this moves no price by 1e-6 of the spot, and is written as 0. */
const NEGLIGIBLE = 1e-6;

// For the humps, bench/days/sell-off.ts measures the share inside the spread, on fitted strikes and on unseen ones.

/** The market's typical fall grows with the expiry, and so moves from rung to rung. A hump's change in time must be cheaper. */
const HUMP_ROUGH_IN_TIME = 15;
/** A hump with less than this share of the variance is written as 0. */
const LEAST_HUMP = 1e-3;
/**
 * A hump of variance v costs this times log(1 + (v/LEAST_HUMP)²), so one in use costs about a quote at its bid, whatever
 * its size. That halves the humps in use, and with them the solver's work, at no loss of quotes inside.
 */
const HUMP_COST = 0.1;
const HUMP_LOSS = softLogarithm(LEAST_HUMP);
/** That cost would hold a hump near 0 from the first, so each starts well above it. */
const FIRST_HUMP = 0.03;

/**
 * A rung as the search holds it: by the variance of a diffusion that adds as much to the exponent at ½. That puts all
 * rungs on one scale.
 */
interface ScaledRung extends Rung {
  /** Of one unit of that variance. */
  readonly exponent: Sampled;
  /** That variance, for each unit of the rung's own. */
  readonly scale: number;
}

function scaled(rung: Rung, spec: ModelSpec): ScaledRung {
  const alone = createModel(spec, { [rung.name]: 1 });
  const { variance, jumpExponent } = alone.process;
  const scale = variance + 4 * jumpExponent(complex(1)).re - 8 * jumpExponent(complex(0.5)).re;
  return { ...rung, scale, exponent: sampledExponent(alone, 1 / scale) };
}

function varianceOf({ name, rate, scale }: ScaledRung, model: Model): number {
  const value = scalars(model.values)[name];
  return rate === Infinity ? value * value : value * scale;
}

/** The rung's label for a variance, in a period whose own is `whole`. */
function valueFor({ rate, scale, isHump }: ScaledRung, variance: number, whole: number): number {
  if (variance < (isHump ? LEAST_HUMP : NEGLIGIBLE) * whole) return 0;
  return rounded(rate === Infinity ? Math.sqrt(variance) : variance / scale);
}

/** One period's penalties. `own` and `before` are the rungs' variances in it and in the period before. */
function roughness(rungs: readonly Rung[], span: Span, own: readonly Linear[], before?: readonly Linear[]): Penalty[] {
  const gap = (a: Linear, b: Linear, weight: number, loss = STEP_LOSS): Penalty => ({
    term: combine([1 / span.variance, a], [-1 / span.variance, b]),
    loss,
    weight,
  });
  return rungs.flatMap(({ rate, isHump }, rung) => {
    const penalties = before ? [gap(own[rung], before[rung], isHump ? HUMP_ROUGH_IN_TIME : ROUGH_IN_TIME)] : [];
    if (rate === Infinity) return penalties;
    penalties.push(gap(own[rung], constant(0), TOO_SMALL_TO_SEE * rate * rate * span.variance * span.end, SQUARES));
    if (isHump) return [...penalties, gap(own[rung], constant(0), HUMP_COST / LEAST_HUMP ** 2, HUMP_LOSS)];
    const neighbour = rungs[rung - 1]?.rate ?? Infinity;
    if (neighbour !== Infinity && neighbour * rate > 0)
      penalties.push(gap(own[rung], own[rung - 1], ROUGH_ALONG_LADDER));
    return penalties;
  });
}

/** Humps are left at 0 until the other rungs prove too few. A warm start's are dropped, so each fit must show its own need. */
export function ladderFamily(
  rungs: readonly Rung[],
  starts: readonly Model[],
  held: readonly string[],
  spans: readonly Span[],
  warm: boolean,
): Family {
  const ladder = rungs.map((rung) => scaled(rung, starts[0].spec));
  const humps = ladder.filter(({ name, isHump }) => isHump && !held.includes(name));
  if (humps.length === 0) return familyOf(ladder, starts, held, spans, warm);

  const zeros = Object.fromEntries(humps.map(({ name }) => [name, 0]));
  const plainStarts = starts.map((start) => withValues(start, zeros));
  const plain = familyOf(ladder, plainStarts, [...held, ...Object.keys(zeros)], spans, warm);
  const richer = (laws: readonly Law[]): Family => familyOf(ladder, laws.map(plain.modelOf), held, spans, true);
  return { ...plain, richer };
}

/**
 * The exponent is linear in the rungs' variances. So the variables are their sums from today to each expiry: an
 * expiry's prices then depend on its own variables alone, and the search's matrix is banded.
 */
function familyOf(
  ladder: readonly ScaledRung[],
  starts: readonly Model[],
  held: readonly string[],
  spans: readonly Span[],
  warm: boolean,
): Family {
  const free = ladder.filter(({ name }) => !held.includes(name));
  const totals = spans.map(({ end, variance }) => end * variance);
  const floorOf = (period: number, { rate }: Rung): number =>
    rate === Infinity ? LEAST_DIFFUSION * spans[period].variance : 0;
  const unitSlopes = totals.map((total) => free.map(({ exponent }) => exponent.map((value) => total * value)));

  const heldExponents: Sampled[] = [];
  spans.forEach(({ length }, period) => {
    const sum = heldExponents[period - 1]?.slice() ?? new Float64Array(SAMPLED_LENGTH);
    for (const rung of ladder) {
      if (!free.includes(rung)) addScaled(sum, rung.exponent, length * varianceOf(rung, starts[period]));
    }
    heldExponents.push(sum);
  });

  const variables = (firstColumn: (period: number) => number): LawVariables => {
    const sumTo = (period: number, rung: number): Linear =>
      period < 0 ? constant(0) : variable(firstColumn(period) + rung, totals[period]);
    const variances = spans.map(({ length }, period) =>
      free.map((_, rung) => combine([1 / length, sumTo(period, rung)], [-1 / length, sumTo(period - 1, rung)])),
    );
    return {
      write: (laws, point) =>
        free.forEach((_, rung) => {
          let sum = 0;
          spans.forEach(({ length }, period) => {
            // Rounding must not carry the difference of two sums across its constraint.
            sum += Math.max(length * laws[period][rung], length * floorOf(period, free[rung]) + 1e-13 * totals[period]);
            point[firstColumn(period) + rung] = sum / totals[period];
          });
        }),
      laws: variances,
      exponents: (point) =>
        unitSlopes.map((slopes, period) =>
          slopes.reduce<Sampled>(
            (sum, slope, rung) => addScaled(sum, slope, point[firstColumn(period) + rung]),
            heldExponents[period].slice(),
          ),
        ),
      slopes: () =>
        unitSlopes.map((slopes, period) =>
          slopes.map((slope, rung) => ({ column: firstColumn(period) + rung, slope })),
        ),
      penalties: spans.flatMap((span, period) => roughness(free, span, variances[period], variances[period - 1])),
      constraints: variances.flatMap((own, period) =>
        own.map((variance, rung) => combine([1, variance], [-1, constant(floorOf(period, free[rung]))])),
      ),
    };
  };

  return {
    size: free.length,
    isLinear: true,
    startingLaw: (period) =>
      free.map((rung) => {
        const { variance } = spans[period];
        if (rung.isHump) return FIRST_HUMP * variance;
        if (warm) return Math.max(varianceOf(rung, starts[period]), floorOf(period, rung) + LEAST_START * variance);
        return variance * (rung.rate === Infinity ? FIRST_DIFFUSION : (1 - FIRST_DIFFUSION) / free.length);
      }),
    modelOf: (law, period) =>
      withValues(
        starts[period],
        Object.fromEntries(free.map((rung, index) => [rung.name, valueFor(rung, law[index], spans[period].variance)])),
      ),
    // A rung has no upper limit, and 0 is a usual value.
    atBound: () => [],
    variables,
  };
}
