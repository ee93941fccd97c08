import { solveInPlace } from "../math/linear";
import { normalDensity, normalDistribution } from "../math/normal";
import { tabledDensity, tabledDistribution } from "../math/normal-table";
import type { Collocation, Quadrature } from "./collocation";

/** A Black-Scholes put with strike 1, in units of its time to expiry: r·T above 0, q·T and σ·√T. */
export interface DiffusionPut {
  readonly rate: number;
  readonly dividendYield: number;
  readonly spread: number;
}

const MOST_ITERATIONS = 12;
const MOST_NODES = 32;
const MOST_POINTS = 32 * 64;

// One solve runs at a time, and allocating these would take a third of it.
const [SQUARES, STEPS, LEFT_SLOPES, RIGHT_SLOPES] = [0, 1, 2, 3].map(() => new Float64Array(MOST_NODES));
const JACOBIAN = new Float64Array(MOST_NODES * MOST_NODES);
const [SPREADS, BY_RATE, BY_YIELD] = [0, 1, 2].map(() => new Float64Array(MOST_POINTS));

/** The log of the boundary's limit at expiry, min(1, r/q). Depths are measured down from it. */
function startOf({ rate, dividendYield }: DiffusionPut): number {
  return dividendYield > rate ? Math.log(rate / dividendYield) : 0;
}

/** The boundary's depth at one point of a quadrature, from SQUARES. */
function depthAt({ interpolation }: Quadrature, point: number, size: number): number {
  let square = 0;
  for (let j = 0; j < size; j++) square += interpolation[point * size + j] * SQUARES[j];
  return square > 0 ? Math.sqrt(square) : 0;
}

/** Joins the boundary's known behaviour near the expiry, σ·√(τ·log(σ²/(8π·τ·gain²))), to the perpetual put's. */
function firstGuess(put: DiffusionPut, time: number): number {
  const { rate, dividendYield, spread } = put;
  const centre = (rate - dividendYield) / spread ** 2 - 0.5;
  const deepest = startOf(put) + Math.log1p(1 / (centre + Math.sqrt(centre * centre + (2 * rate) / spread ** 2)));
  const move = spread * Math.sqrt(time);
  const gain = time * (Math.max(0, rate - dividendYield) + rate * move);
  const early = Math.max(
    0.64 * move,
    move * Math.sqrt(Math.log(2 + (move / gain) ** 2 / (8 * Math.PI))) + startOf(put),
  );
  return -deepest * Math.expm1(-early / deepest);
}

/**
 * Writes one node's equation and its slopes. That delta is −1 at the boundary B says
 *
 *     (r/B)·∫ e^(−rt)·φ(d₋)/(σ√t) dt = e^(−qτ)·Φ(d₊(τ, B)) + q·∫ e^(−qt)·(Φ(d₊) + φ(d₊)/(σ√t)) dt,
 *
 * where d± under the integrals are for the time t and the ratio B(τ)/B(τ − t). It is solved as log(left/right) = 0,
 * with the last term on whichever side keeps it positive.
 */
function writeEquation(
  put: DiffusionPut,
  { nodes, equation }: Collocation,
  depths: readonly number[],
  node: number,
): void {
  const { rate, dividendYield, spread } = put;
  const size = nodes.length;
  const count = equation.times.length / size;
  const depth = depths[node];
  const logBoundary = startOf(put) - depth;
  const overBoundary = Math.exp(-logBoundary);
  const [onLeft, onRight] = [Math.max(0, -dividendYield), Math.max(0, dividendYield)];

  const move = spread * Math.sqrt(nodes[node]);
  const atExpiry = (logBoundary + (rate - dividendYield) * nodes[node]) / move + move / 2;
  const share = Math.exp(-dividendYield * nodes[node]);
  let left = 0;
  let right = share * normalDistribution(atExpiry);
  let leftSlope = 0;
  let rightSlope = (-share * normalDensity(atExpiry)) / move;
  for (let j = 0; j < size; j++) LEFT_SLOPES[j] = RIGHT_SLOPES[j] = 0;

  for (let point = node * count; point < (node + 1) * count; point++) {
    const later = depthAt(equation, point, size);
    const overSpread = 1 / SPREADS[point];
    const lower = (later - depth + (rate - dividendYield) * equation.times[point]) * overSpread - SPREADS[point] / 2;
    const interest = overBoundary * BY_RATE[point] * tabledDensity(lower) * overSpread;
    let leftChange = -interest * lower * overSpread;
    let rightChange = 0;
    left += interest;
    leftSlope += interest;
    if (dividendYield !== 0) {
      const upper = lower + SPREADS[point];
      const density = BY_YIELD[point] * tabledDensity(upper) * overSpread;
      const forgone = BY_YIELD[point] * tabledDistribution(upper) + density;
      const change = density * (1 - upper * overSpread);
      left += onLeft * forgone;
      right += onRight * forgone;
      leftChange += onLeft * change;
      rightChange = onRight * change;
    }
    leftSlope -= leftChange;
    rightSlope -= rightChange;
    if (later === 0) continue;
    leftChange /= later;
    rightChange /= later;
    for (let j = 0; j < size; j++) {
      LEFT_SLOPES[j] += leftChange * equation.interpolation[point * size + j];
      RIGHT_SLOPES[j] += rightChange * equation.interpolation[point * size + j];
    }
  }
  for (let j = 0; j < size; j++)
    JACOBIAN[node * size + j] = depths[j] * (LEFT_SLOPES[j] / left - RIGHT_SLOPES[j] / right);
  JACOBIAN[node * size + node] += leftSlope / left - rightSlope / right;
  STEPS[node] = Math.log(right / left);
}

/** The log of the boundary now, and at each point of the premium's quadrature. */
export interface Boundary {
  readonly now: number;
  readonly later: readonly number[];
  /** At the nodes. */
  readonly depths: readonly number[];
}

/**
 * The boundary, by Newton's method on the integral equation of Andersen, Lake and Offengenden.
 * It ends with a step under `closeEnough` of the deepest point, and is undefined if it does not get there.
 * From the boundary of a put that is `nearby`, it takes one step.
 */
export function solveBoundary(
  put: DiffusionPut,
  collocation: Collocation,
  closeEnough: number,
  nearby?: Boundary,
): Boundary | undefined {
  const { nodes, equation, premium } = collocation;
  for (let point = 0; point < equation.times.length; point++) {
    const time = equation.times[point];
    SPREADS[point] = put.spread * Math.sqrt(time);
    BY_RATE[point] = equation.weights[point] * put.rate * Math.exp(-put.rate * time);
    BY_YIELD[point] = equation.weights[point] * (put.dividendYield === 0 ? 1 : Math.exp(-put.dividendYield * time));
  }
  const depths = nodes.map((time, node) => nearby?.depths[node] ?? firstGuess(put, time));
  depths.forEach((depth, node) => (SQUARES[node] = depth * depth));
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    for (let node = 0; node < nodes.length; node++) writeEquation(put, collocation, depths, node);
    solveInPlace(JACOBIAN, STEPS, nodes.length);
    let longest = 0;
    for (let node = 0; node < nodes.length; node++) {
      longest = Math.max(longest, Math.abs(STEPS[node]) / depths[nodes.length - 1]);
      depths[node] = Math.min(Math.max(depths[node] + STEPS[node], depths[node] / 2), 2 * depths[node]);
      SQUARES[node] = depths[node] * depths[node];
    }
    if (!(longest < closeEnough)) continue;
    const [start, later] = [startOf(put), [] as number[]];
    for (let point = 0; point < premium.times.length; point++)
      later.push(start - depthAt(premium, point, nodes.length));
    return { now: start - depths[nodes.length - 1], later, depths };
  }
  return undefined;
}
