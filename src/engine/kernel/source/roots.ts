// The roots of Φ(z) = level on one side, and the Wiener-Hopf factor that they give. That side's jumps point towards
// positive z, so the other side's poles are negative, and Φ(z)/z = drift + variance·z/2 + Σ intensity/(pole − z).
import { INTENSITIES, POLES, ROOT_MASSES, ROOTS, TRIAL_SIZE, TRIALS } from "./layout";
import { abs, add, both, div, get, getLanes, high, Int, low, max, mul, set, sqrt, sub } from "./machine";
import { total } from "./series";

const EPSILON = 2.220446049250313e-16;

/** Convergence is cubic, so after a step of this share of the way to a pole, a root is good to about 1e-10 of it. */
const LAST_STEP = 5e-4;

/** So short a reach is an atom for all purposes, and would overflow a panel's polynomials. */
const LARGEST_ROOT = 1e18;

// A trial holds the last point tried for a root, and there Φ, Φ′ and Φ″/2. None depends on the level, so the search at
// the next level has its first step for nothing.
const POINT = 0;
const VALUE = 1;
const SLOPE = 2;
const BEND = 3;

let search: Int = 0;
let poleCount: Int = 0;
let drift: number = 0;
let variance: number = 0;

function evaluate(trial: Int, z: number): void {
  let ratio = both(0);
  let slope = both(0);
  let bend = both(0);
  // An odd count is followed by a pole of no intensity.
  for (let at = search; at < search + poleCount; at += 2) {
    const inverse = div(both(1), sub(getLanes(at, POLES), both(z)));
    const term = mul(getLanes(at, INTENSITIES), inverse);
    ratio = add(ratio, term);
    slope = add(slope, mul(term, inverse));
    bend = add(bend, mul(mul(term, inverse), inverse));
  }
  const overZ = drift + (variance * z) / 2 + total(ratio);
  const overZSlope = variance / 2 + total(slope);
  set(trial, POINT, z);
  set(trial, VALUE, overZ * z);
  set(trial, SLOPE, overZ + overZSlope * z);
  set(trial, BEND, overZSlope + total(bend) * z);
}

/**
 * Halley's method on (Φ − level)·(z − left)·(right − z), which has no pole at either end. An end at 0 or at infinity
 * is no pole, and has no factor. The root is below `bound`.
 */
function rootBetween(trial: Int, level: number, left: number, right: number, bound: number): number {
  const leftSlope: number = left > 0 ? 1 : 0;
  const rightSlope: number = right < Infinity ? -1 : 0;
  let below = left;
  let above = bound;
  let z = get(trial, POINT);
  for (let iteration = 0; iteration < 200; iteration++) {
    if (!(z > below && z < above)) z = below > 0 ? sqrt(below * above) : above / 4;
    if (above - below <= 4 * EPSILON * above) break;
    if (z !== get(trial, POINT)) evaluate(trial, z);
    const excess = get(trial, VALUE) - level;
    if (excess > 0) above = z;
    else below = z;
    const fromLeft = left > 0 ? z - left : 1;
    const fromRight = right < Infinity ? right - z : 1;
    const factor = fromLeft * fromRight;
    const factorSlope = leftSlope * fromRight + rightSlope * fromLeft;
    const value = excess * factor;
    const slope = get(trial, SLOPE) * factor + excess * factorSlope;
    const bend = get(trial, BEND) * factor + get(trial, SLOPE) * factorSlope + excess * leftSlope * rightSlope;
    const square = slope * slope;
    const step = abs(value * bend) < square / 2 ? (value * slope) / (square - value * bend) : value / slope;
    const room = z - left < right - z ? z - left : right - z;
    z -= step;
    if (abs(step) <= LAST_STEP * room + EPSILON * z) break;
  }
  return z < left ? left : z > right ? right : z;
}

/** The root beyond the last of a side's own poles, or infinity if the process cannot creep that way. */
function creepingRoot(ownCount: Int, level: number): number {
  // Beyond twice the last pole, no phase takes more than twice its intensity off Φ.
  let intensity: number = 0;
  for (let j = 0; j < poleCount; j++) intensity += get(search + j, INTENSITIES) * (j < ownCount ? 2 : 1);
  const radical = sqrt(drift * drift + 2 * variance * (level + intensity));
  const withoutJumps = drift >= 0 ? (2 * (level + intensity)) / (radical + drift) : (radical - drift) / variance;
  if (!(withoutJumps < LARGEST_ROOT)) return Infinity;
  const last = ownCount > 0 ? get(search + ownCount - 1, POLES) : 0;
  const bound = max(2 * last, withoutJumps);
  if (intensity === 0) return bound;
  const trial = search + TRIALS + ownCount * TRIAL_SIZE;
  if (get(trial, POINT) === 0) evaluate(trial, bound);
  return rootBetween(trial, level, last, Infinity, 1.001 * bound);
}

/** Π (poleᵢ − z)/(rootᵢ − z) for i from `first` up to `end`. */
function ratioProduct(first: Int, end: Int, z: number): number {
  let product = both(1);
  let at = search + first;
  for (; at + 1 < search + end; at += 2) {
    product = mul(product, div(sub(getLanes(at, POLES), both(z)), sub(getLanes(at, ROOTS), both(z))));
  }
  const paired = low(product) * high(product);
  return at < search + end ? paired * ((get(at, POLES) - z) / (get(at, ROOTS) - z)) : paired;
}

/** Before the first level of a side's poles. */
export function forgetTrials(side: Int, ownCount: Int): void {
  for (let j = 0; j <= ownCount; j++) set(side + TRIALS + j * TRIAL_SIZE, POINT, 0);
}

/**
 * Writes a side's ROOTS, which interlace its own poles, and the masses of the partial fractions of
 * Π(1 − z/pole)/Π(1 − z/root). Returns the atom at 0, or −1 where the process creeps, and has one root more instead.
 */
export function factorise(
  side: Int,
  ownCount: Int,
  otherCount: Int,
  sideDrift: number,
  diffusion: number,
  level: number,
): number {
  search = side;
  poleCount = ownCount + otherCount;
  drift = sideDrift;
  variance = diffusion;
  let atom: number = 1;
  for (let j = 0; j < ownCount; j++) {
    const pole = get(side + j, POLES);
    const root = rootBetween(side + TRIALS + j * TRIAL_SIZE, level, j > 0 ? get(side + j - 1, POLES) : 0, pole, pole);
    set(side + j, ROOTS, root);
    atom *= root / pole;
  }
  const creeping = creepingRoot(ownCount, level);
  for (let j = 0; j < ownCount; j++) {
    const root = get(side + j, ROOTS);
    const others = ratioProduct(0, j, root) * ratioProduct(j + 1, ownCount, root);
    set(side + j, ROOT_MASSES, (atom * others * (get(side + j, POLES) - root)) / (root * (1 - root / creeping)));
  }
  if (creeping === Infinity) return atom;
  set(side + ownCount, ROOTS, creeping);
  set(side + ownCount, ROOT_MASSES, atom * ratioProduct(0, ownCount, creeping));
  return -1;
}
