// src/engine/kernel/source/machine.ts for WebAssembly, in AssemblyScript.

export type Int = i32;
export type Lanes = v128;

// The host's own, so that it rounds as it does when the kernel runs as JavaScript.
export declare function exp(x: f64): f64;
export declare function outOfPanels(): void;

export function abs(x: f64): f64 { return Math.abs(x); }
export function max(x: f64, y: f64): f64 { return Math.max(x, y); }
export function min(x: f64, y: f64): f64 { return Math.min(x, y); }
export function sqrt(x: f64): f64 { return Math.sqrt(x); }
export function floor(x: f64): f64 { return Math.floor(x); }

export function getInt(at: Int, offset: Int): Int { return load<i32>((at << 2) + (offset << 2)); }
export function setInt(at: Int, offset: Int, value: Int): void { store<i32>((at << 2) + (offset << 2), value); }
export function get(at: Int, offset: Int): f64 { return load<f64>((at << 3) + (offset << 3)); }
export function set(at: Int, offset: Int, value: f64): void { store<f64>((at << 3) + (offset << 3), value); }
export function getLanes(at: Int, offset: Int): Lanes { return load<v128>((at << 3) + (offset << 3)); }
export function setLanes(at: Int, offset: Int, value: Lanes): void { store<v128>((at << 3) + (offset << 3), value); }

export function lanes(low: f64, high: f64): Lanes { return f64x2.replace_lane(f64x2.splat(low), 1, high); }
export function both(value: f64): Lanes { return f64x2.splat(value); }
export function low(a: Lanes): f64 { return f64x2.extract_lane(a, 0); }
export function high(a: Lanes): f64 { return f64x2.extract_lane(a, 1); }
export function lows(a: Lanes, b: Lanes): Lanes { return v128.shuffle<f64>(a, b, 0, 2); }
export function highs(a: Lanes, b: Lanes): Lanes { return v128.shuffle<f64>(a, b, 1, 3); }
export function add(a: Lanes, b: Lanes): Lanes { return f64x2.add(a, b); }
export function sub(a: Lanes, b: Lanes): Lanes { return f64x2.sub(a, b); }
export function mul(a: Lanes, b: Lanes): Lanes { return f64x2.mul(a, b); }
export function lesser(a: Lanes, b: Lanes): Lanes { return f64x2.pmin(a, b); }
export function sizes(a: Lanes): Lanes { return f64x2.abs(a); }
export function div(a: Lanes, b: Lanes): Lanes { return f64x2.div(a, b); }
