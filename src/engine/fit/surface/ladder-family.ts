import { scalars } from "../../models/parts";
import { withValues } from "../../models/registry";
import type { Model, Rung } from "../../models/types";
import { combine, constant, type Linear, variable } from "../optimiser/linear";
import { SQUARES, softAbsolute } from "../optimiser/loss";
import type { Penalty } from "../optimiser/problem";
import { type Family, type LawVariables, rounded, type Span } from "./family";
import { addScaled, type Sampled, SAMPLED_LENGTH, unitExponent } from "./fourier-table";

// Variances count in units of the expiry's own, and costs in those of a quote at its bid. The weights are about the
// least that keep every delta within 0.01 when the quotes move within their spreads, and cost about half a point of
// the share inside the spread. bench/real-chains.ts measures both.

/** For a rung's step from one period to the next. It also tells an event's move from its period's variance. */
const ROUGH_IN_TIME = 50;
/** For the step between neighbouring rungs. */
const ROUGH_ALONG_LADDER = 10;
/** Times (deviation at expiry / mean jump)². The quotes cannot tell much smaller jumps from the diffusion, so it gets them. */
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

/**
 * The search holds a rung of rate a and variance w as v = w·a²/((a − ½)(a − 1)): the variance of a diffusion that adds
 * as much to the exponent at ½. That puts all rungs on one scale.
 */
function varianceOf({ name, rate }: Rung, model: Model): number {
  const value = scalars(model.values)[name];
  return rate === Infinity ? value * value : value / ((1 - 0.5 / rate) * (1 - 1 / rate));
}

function valueFor({ rate }: Rung, variance: number): number {
  return rate === Infinity ? Math.sqrt(variance) : variance * (1 - 0.5 / rate) * (1 - 1 / rate);
}

/** One period's penalties. `own` and `before` are the rungs' variances in it and in the period before. */
function roughness(rungs: readonly Rung[], span: Span, own: readonly Linear[], before?: readonly Linear[]): Penalty[] {
  const gap = (a: Linear, b: Linear, weight: number, loss = STEP_LOSS): Penalty => ({
    term: combine([1 / span.variance, a], [-1 / span.variance, b]),
    loss,
    weight,
  });
  return rungs.flatMap(({ rate }, rung) => {
    const penalties = before ? [gap(own[rung], before[rung], ROUGH_IN_TIME)] : [];
    if (rate === Infinity) return penalties;
    penalties.push(gap(own[rung], constant(0), TOO_SMALL_TO_SEE * rate * rate * span.variance * span.end, SQUARES));
    const neighbour = rungs[rung - 1]?.rate ?? Infinity;
    if (neighbour !== Infinity && neighbour * rate > 0)
      penalties.push(gap(own[rung], own[rung - 1], ROUGH_ALONG_LADDER));
    return penalties;
  });
}

/**
 * The exponent is linear in the rungs' variances. So the variables are their sums from today to each expiry: an
 * expiry's prices then depend on its own variables alone, and the search's matrix is banded.
 */
export function ladderFamily(
  ladder: readonly Rung[],
  starts: readonly Model[],
  held: readonly string[],
  spans: readonly Span[],
  warm: boolean,
): Family {
  const free = ladder.filter(({ name }) => !held.includes(name));
  const units = free.map(({ rate }) => unitExponent(rate));
  const totals = spans.map(({ end, variance }) => end * variance);
  const floorOf = (period: number, { rate }: Rung): number =>
    rate === Infinity ? LEAST_DIFFUSION * spans[period].variance : 0;
  const unitSlopes = totals.map((total) => units.map((unit) => unit.map((value) => total * value)));

  const heldExponents: Sampled[] = [];
  spans.forEach(({ length }, period) => {
    const sum = heldExponents[period - 1]?.slice() ?? new Float64Array(SAMPLED_LENGTH);
    for (const rung of ladder) {
      if (!free.includes(rung)) addScaled(sum, unitExponent(rung.rate), length * varianceOf(rung, starts[period]));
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
        if (warm) return Math.max(varianceOf(rung, starts[period]), floorOf(period, rung) + LEAST_START * variance);
        return variance * (rung.rate === Infinity ? FIRST_DIFFUSION : (1 - FIRST_DIFFUSION) / free.length);
      }),
    modelOf: (law, period) =>
      withValues(
        starts[period],
        Object.fromEntries(
          free.map((rung, index) => [
            rung.name,
            law[index] < NEGLIGIBLE * spans[period].variance ? 0 : rounded(valueFor(rung, law[index])),
          ]),
        ),
      ),
    // A rung has no upper limit, and 0 is a usual value.
    atBound: () => [],
    variables,
  };
}
