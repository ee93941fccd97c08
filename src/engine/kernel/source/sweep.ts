// The average of a field over a mixture of exponentials, in one pass over the panels.
import {
  CROSSING,
  INFLOW_WEIGHT,
  IS_BUILT,
  IS_COMPLEX,
  LEVEL_COUNT,
  NORMS,
  ORDER,
  TERM_AVERAGE,
  TERM_MEAN,
  TERM_SIZE,
  TERMS,
  TOTAL_MASS,
  WEIGHTS_SIZE,
} from "./layout";
import { add, both, get, getLanes, high, Int, Lanes, low, mul, set, setLanes, sub } from "./machine";
import { buildOperators, operatorAt } from "./operators";
import { levelOf, panelCount, slotOf } from "./panels";
import { fill, mulAdd, paritySums, scale, total } from "./series";

/** After a mixture's terms are written. */
export function useMixture(mixture: Int, mass: number, isComplex: boolean): void {
  set(mixture, IS_COMPLEX, isComplex ? 1 : 0);
  set(mixture, TOTAL_MASS, mass);
  fill(mixture + IS_BUILT, LEVEL_COUNT / 2, 0);
}

/**
 * Starts each term from its average over the tail beyond the mesh, where the field is taken to be
 * level + (its value at the end − level)·e^(x − end). For a level of NaN, it keeps its value at the end.
 */
export function startFromTail(mixture: Int, termCount: Int, direction: Int, field: Int, level: number): void {
  const sums = paritySums(slotOf(direction > 0 ? 0 : panelCount() - 1) + field);
  const atEnd = low(sums) - high(sums) * direction;
  for (let term = mixture + TERMS; term < mixture + TERMS + termCount * TERM_SIZE; term += TERM_SIZE) {
    set(term, TERM_AVERAGE, isNaN(level) ? atEnd : level + (atEnd - level) / (1 + get(term, TERM_MEAN) * direction));
  }
}

/** What a term's average gains on a panel. */
function gainedBy(weights: Int, v0: Lanes, v2: Lanes, v4: Lanes, v6: Lanes): number {
  const first = mulAdd(mul(getLanes(weights, 0), v0), getLanes(weights, 2), v2);
  return total(add(first, mulAdd(mul(getLanes(weights, 4), v4), getLanes(weights, 6), v6)));
}

/** The real part of a complex number times weights n and n + 1 of a complex term. */
function realProduct(weights: Int, n: Int, re: number, im: number): Lanes {
  return sub(scale(re, getLanes(weights, n)), scale(im, getLanes(weights, WEIGHTS_SIZE + n)));
}

function twoColumns(columns: Int, n: Int, even: Lanes, odd: Lanes): Lanes {
  return mulAdd(mul(even, getLanes(columns, n)), odd, getLanes(columns, ORDER + n));
}

/**
 * Writes to `target` the average of `source` over a mixture. Direction 1 runs left to right and averages over lower
 * prices; −1 is its mirror image. Each term's average must hold its inflow.
 */
export function sweep(mixture: Int, termCount: Int, direction: Int, source: Int, target: Int): void {
  const count = panelCount();
  for (let panel = 0; panel < count; panel++) {
    const pair = levelOf(panel) >> 1;
    if (get(mixture + pair, IS_BUILT) !== 0) continue;
    buildOperators(mixture, termCount, 2 * pair, direction);
    set(mixture + pair, IS_BUILT, 1);
  }
  const first = mixture + TERMS;
  const end = first + termCount * TERM_SIZE;
  const realEnd = get(mixture, IS_COMPLEX) === 0 ? end : first;
  for (let done = 0, panel = direction > 0 ? 0 : count - 1; done < count; done++, panel += direction) {
    let weights = operatorAt(mixture, termCount, levelOf(panel));
    const from = slotOf(panel) + source;
    let s0 = both(0);
    let s2 = both(0);
    let s4 = both(0);
    let s6 = both(0);
    // A loop, since V8 would otherwise load all of Γ at once, and spill it.
    for (let at = from; at < from + ORDER; at += 2, weights += 2 * ORDER) {
      const even = both(get(at, 0));
      const odd = both(get(at, 1));
      s0 = add(s0, twoColumns(weights, 0, even, odd));
      s2 = add(s2, twoColumns(weights, 2, even, odd));
      s4 = add(s4, twoColumns(weights, 4, even, odd));
      s6 = add(s6, twoColumns(weights, 6, even, odd));
    }
    const v0 = getLanes(from, 0);
    const v2 = getLanes(from, 2);
    const v4 = getLanes(from, 4);
    const v6 = getLanes(from, 6);
    for (let term = first; term < realEnd; term += TERM_SIZE, weights += WEIGHTS_SIZE) {
      const inflow = get(term, TERM_AVERAGE);
      const share = both(get(weights, INFLOW_WEIGHT) * inflow);
      const t0 = getLanes(weights, 0);
      const t2 = getLanes(weights, 2);
      const t4 = getLanes(weights, 4);
      const t6 = getLanes(weights, 6);
      const gained = total(add(mulAdd(mul(t0, v0), t2, v2), mulAdd(mul(t4, v4), t6, v6)));
      set(term, TERM_AVERAGE, get(weights, CROSSING) * inflow + gained);
      s0 = sub(s0, mul(share, t0));
      s2 = sub(s2, mul(share, t2));
      s4 = sub(s4, mul(share, t4));
      s6 = sub(s6, mul(share, t6));
    }
    for (let term = realEnd; term < end; term += 2 * TERM_SIZE, weights += 2 * WEIGHTS_SIZE) {
      const re = get(term, TERM_AVERAGE);
      const im = get(term, TERM_SIZE + TERM_AVERAGE);
      // The inflow times the term's crossing share, in the low lanes, and times its weight, in the high ones.
      const real = sub(scale(re, getLanes(weights, CROSSING)), scale(im, getLanes(weights, WEIGHTS_SIZE + CROSSING)));
      const imaginary = add(
        scale(im, getLanes(weights, CROSSING)),
        scale(re, getLanes(weights, WEIGHTS_SIZE + CROSSING)),
      );
      set(term, TERM_AVERAGE, low(real) + gainedBy(weights, v0, v2, v4, v6));
      set(term, TERM_SIZE + TERM_AVERAGE, low(imaginary) + gainedBy(weights + WEIGHTS_SIZE, v0, v2, v4, v6));
      s0 = sub(s0, realProduct(weights, 0, high(real), high(imaginary)));
      s2 = sub(s2, realProduct(weights, 2, high(real), high(imaginary)));
      s4 = sub(s4, realProduct(weights, 4, high(real), high(imaginary)));
      s6 = sub(s6, realProduct(weights, 6, high(real), high(imaginary)));
    }
    const to = slotOf(panel) + target;
    const mass = both(get(mixture, TOTAL_MASS));
    setLanes(to, 0, mulAdd(mul(mass, v0), getLanes(NORMS, 0), s0));
    setLanes(to, 2, mulAdd(mul(mass, v2), getLanes(NORMS, 2), s2));
    setLanes(to, 4, mulAdd(mul(mass, v4), getLanes(NORMS, 4), s4));
    setLanes(to, 6, mulAdd(mul(mass, v6), getLanes(NORMS, 6), s6));
  }
}
