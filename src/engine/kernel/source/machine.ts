// What the kernel's source asks of its machine, for a host that runs it as JavaScript. In WebAssembly,
// scripts/kernel/machine.as takes this file's place. Both round alike, so both give the same bits.
import { AccuracyError } from "../../errors";
import { MEMORY_SIZE, MOST_PANELS } from "./layout";

/** A 32-bit integer in WebAssembly, where a quotient of two would be cut short. */
export type Int = number;

/** Two doubles, which SIMD works on at once. */
export interface Lanes {
  readonly low: number;
  readonly high: number;
}

function allocate(): WebAssembly.Memory | undefined {
  const pages = Math.ceil((8 * MEMORY_SIZE) / 65_536);
  try {
    return new WebAssembly.Memory({ initial: pages, maximum: pages });
  } catch {
    return undefined;
  }
}

/** Undefined where the host has no WebAssembly. */
export const memory = allocate();
export const HEAP = new Float64Array(memory?.buffer ?? new ArrayBuffer(8 * MEMORY_SIZE));
export const INTS = new Int32Array(HEAP.buffer);

export const { abs, exp, max, min, sqrt, floor } = Math;

export function outOfPanels(): void {
  throw new AccuracyError(`These inputs need more than the engine's ${MOST_PANELS} panels, so it gives no price.`);
}

export const getInt = (at: Int, offset: Int): Int => INTS[at + offset];
export const setInt = (at: Int, offset: Int, value: Int): void => void (INTS[at + offset] = value);
export const get = (at: Int, offset: Int): number => HEAP[at + offset];
export const set = (at: Int, offset: Int, value: number): void => void (HEAP[at + offset] = value);
export const getLanes = (at: Int, offset: Int): Lanes => lanes(HEAP[at + offset], HEAP[at + offset + 1]);

export function setLanes(at: Int, offset: Int, value: Lanes): void {
  HEAP[at + offset] = value.low;
  HEAP[at + offset + 1] = value.high;
}

export const lanes = (low: number, high: number): Lanes => ({ low, high });
export const both = (value: number): Lanes => lanes(value, value);
export const low = (a: Lanes): number => a.low;
export const high = (a: Lanes): number => a.high;
export const lows = (a: Lanes, b: Lanes): Lanes => lanes(a.low, b.low);
export const highs = (a: Lanes, b: Lanes): Lanes => lanes(a.high, b.high);
export const add = (a: Lanes, b: Lanes): Lanes => lanes(a.low + b.low, a.high + b.high);
export const sub = (a: Lanes, b: Lanes): Lanes => lanes(a.low - b.low, a.high - b.high);
export const mul = (a: Lanes, b: Lanes): Lanes => lanes(a.low * b.low, a.high * b.high);
export const lesser = (a: Lanes, b: Lanes): Lanes =>
  lanes(b.low < a.low ? b.low : a.low, b.high < a.high ? b.high : a.high);
export const sizes = (a: Lanes): Lanes => lanes(abs(a.low), abs(a.high));
export const div = (a: Lanes, b: Lanes): Lanes => lanes(a.low / b.low, a.high / b.high);
