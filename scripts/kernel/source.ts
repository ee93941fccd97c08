import {
  LEVELS_START,
  MATRIX_SIZE,
  ORDER,
  PAGE_COUNT,
  ROOT_SIZE,
  SIDE_BUILT,
  SIDE_MASSES,
  SIDE_OPERATORS,
  SIDE_STATES,
  SLOTS_START,
  UNIT_LEVEL,
} from "../../src/engine/solver/mesh/memory";

// src/engine/solver/kernel/kernel-scalar.ts in WebAssembly text, line for line; the mathematics is explained there.
// Locals hold byte addresses, and offsets are given in doubles.

const get = (name: string): string => `(local.get $${name})`;
const set = (name: string, value: string): string => `(local.set $${name} ${value})`;
const int = (value: number): string => `(i32.const ${value})`;
const real = (value: number): string => `(f64.const ${value})`;
const pair = (low: number, high: number): string => `(v128.const f64x2 ${low} ${high})`;
const operation =
  (name: string) =>
  (...operands: string[]): string =>
    `(${name} ${operands.join(" ")})`;

const [plus, times] = ["i32.add", "i32.mul"].map(operation);
const [add, sub, mul, div] = ["f64.add", "f64.sub", "f64.mul", "f64.div"].map(operation);
const [add2, sub2, mul2, both] = ["f64x2.add", "f64x2.sub", "f64x2.mul", "f64x2.splat"].map(operation);
const lane = (index: number, value: string): string => `(f64x2.extract_lane ${index} ${value})`;

const access =
  (name: string) =>
  (address: string, offset: number, value = ""): string =>
    `(${name} offset=${8 * offset} ${get(address)} ${value})`;
const [load, store, load2, store2] = ["f64.load", "f64.store", "v128.load", "v128.store"].map(access);

const bytes = (doubles: string): string => times(doubles, int(8));
const advance = (address: string, doubles: number): string => set(address, plus(get(address), int(8 * doubles)));
const ofPanel = (table: number): string => `(i32.load offset=${8 * table} ${times(get("panel"), int(4))})`;
const range = (count: number, from = 0): number[] => Array.from({ length: count - from }, (_, i) => from + i);
const each = (indices: number[], line: (i: number) => string): string => indices.map(line).join("\n");
const numbered = (name: string, count: number): string[] => range(count).map((i) => `${name}${i}`);
const declare = (kind: string, type: string, ...names: string[]): string =>
  names.map((name) => `(${kind} $${name} ${type})`).join(" ");

/** Runs the body `count` times, counting down in `counter`. */
const repeat = (counter: string, count: string, ...body: string[]): string => `
  (if (local.tee $${counter} ${count}) (then (loop $again
    ${body.join("\n")}
    (br_if $again (local.tee $${counter} (i32.sub ${get(counter)} ${int(1)}))))))`;

const COEFFICIENTS = range(ORDER);
const PAIRS = range(ORDER / 2);
const entry = (row: number, column: number): string => `g${row * ORDER + Math.min(column, ORDER - 1)}`;

function laterEntry(row: number, i: number): string {
  const twoAbove = row === 1 ? `(f64.neg ${get(entry(0, i))})` : get(entry(row - 2, i));
  const difference = sub(get(entry(row - 1, i + 1)), get(entry(row - 1, i - 1)));
  return set(entry(row, i), add(twoAbove, mul(real((2 * row - 1) / (2 * i + 1)), difference)));
}

const buildOperator = `
(func $buildOperator ${declare("param", "i32", "side", "rootCount", "level", "at")}
  ${declare("local", "i32", "root", "left")}
  ${declare("local", "f64", "overHalfWidth", "inverse", "scale", "share", ...numbered("t", ORDER + 1), ...numbered("g", MATRIX_SIZE))}
  ${set("overHalfWidth", `(f64.reinterpret_i64 (i64.shl (i64.extend_i32_u (i32.sub ${int(1023 + UNIT_LEVEL + 1)} ${get("level")})) (i64.const 52)))`)}
  ${set("root", plus(get("at"), int(8 * MATRIX_SIZE)))}
  ${repeat(
    "left",
    get("rootCount"),
    set("inverse", mul(load("side", 0), get("overHalfWidth"))),
    set("t8", real(1)),
    set("t7", real(1)),
    each(range(ORDER - 1).reverse(), (i) =>
      set(`t${i}`, add(get(`t${i + 2}`), mul(mul(real(2 * i + 3), get("inverse")), get(`t${i + 1}`)))),
    ),
    set("scale", div(real(2), add(add(get("t0"), get("t1")), mul(get("inverse"), get("t0"))))),
    set("share", mul(mul(real(0.5), get("inverse")), load("side", SIDE_MASSES))),
    each(COEFFICIENTS, (i) => store("root", i, `(local.tee $t${i} ${mul(get("scale"), get(`t${i}`))})`)),
    each(COEFFICIENTS, (i) => set(entry(0, i), add(get(entry(0, i)), mul(get("share"), get(`t${i}`))))),
    store("root", ORDER, sub(real(1), get("t0"))),
    store("root", ORDER + 1, get("share")),
    advance("side", 1),
    advance("root", ROOT_SIZE),
  )}
  ${each(range(ORDER, 1), (row) => each(range(ORDER, row), (i) => laterEntry(row, i)))}
  ${each(COEFFICIENTS, (row) => each(COEFFICIENTS, (i) => store("at", row * ORDER + i, get(entry(Math.min(row, i), Math.max(row, i))))))})`;

const product = (k: number): string => mul2(get(`a${k}`), get(`v${k}`));

const sweep = `
(func (export "sweep") ${declare("param", "i32", "side", "rootCount")} (param $mass f64)
  ${declare("param", "i32", "panelCount", "direction", "source", "target")}
  ${declare("local", "i32", "panel", "panelsLeft", "rootsLeft", "level", "at", "built", "slot", "place", "state")}
  (local $inflow f64)
  ${declare("local", "v128", "mirror", "factor", ...["v", "s", "a"].flatMap((name) => numbered(name, ORDER / 2)))}
  ${set("side", bytes(get("side")))}
  ${set("mirror", `(f64x2.replace_lane 1 ${pair(1, 1)} (f64.convert_i32_s ${get("direction")}))`)}
  ${set("panel", `(select ${int(0)} (i32.sub ${get("panelCount")} ${int(1)}) (i32.gt_s ${get("direction")} ${int(0)}))`)}
  ${repeat(
    "panelsLeft",
    get("panelCount"),
    set("level", ofPanel(LEVELS_START)),
    set("at", times(get("level"), plus(int(MATRIX_SIZE), times(get("rootCount"), int(ROOT_SIZE))))),
    set("at", plus(get("side"), bytes(plus(int(SIDE_OPERATORS), get("at"))))),
    set("built", plus(get("side"), bytes(get("level")))),
    `(if (f64.eq ${load("built", SIDE_BUILT)} ${real(0)}) (then
      (call $buildOperator ${["side", "rootCount", "level", "at"].map(get).join(" ")})
      ${store("built", SIDE_BUILT, real(1))}))`,
    set("slot", ofPanel(SLOTS_START)),
    set("place", bytes(plus(get("slot"), get("source")))),
    each(PAIRS, (k) => set(`v${k}`, mul2(load2("place", 2 * k), get("mirror"))) + set(`s${k}`, pair(0, 0))),
    each(
      COEFFICIENTS,
      (i) =>
        set("factor", both(lane(i & 1, get(`v${i >> 1}`)))) +
        each(PAIRS, (k) => set(`s${k}`, sub2(get(`s${k}`), mul2(get("factor"), load2("at", i * ORDER + 2 * k))))),
    ),
    advance("at", MATRIX_SIZE),
    set("state", get("side")),
    repeat(
      "rootsLeft",
      get("rootCount"),
      each(PAIRS, (k) => set(`a${k}`, load2("at", 2 * k))),
      set("inflow", load("state", SIDE_STATES)),
      set("factor", add2(add2(product(0), product(1)), add2(product(2), product(3)))),
      store(
        "state",
        SIDE_STATES,
        add(mul(load("at", ORDER), get("inflow")), add(lane(0, get("factor")), lane(1, get("factor")))),
      ),
      set("factor", both(mul(load("at", ORDER + 1), get("inflow")))),
      each(PAIRS, (k) => set(`s${k}`, add2(get(`s${k}`), mul2(get("factor"), get(`a${k}`))))),
      advance("at", ROOT_SIZE),
      advance("state", 1),
    ),
    set("place", bytes(plus(get("slot"), get("target")))),
    each(PAIRS, (k) => {
      const sum = add2(mul2(both(get("mass")), get(`v${k}`)), mul2(pair(4 * k + 1, -4 * k - 3), get(`s${k}`)));
      return store2("place", 2 * k, mul2(sum, get("mirror")));
    }),
    set("panel", plus(get("panel"), get("direction"))),
  )})`;

const TERMS = { a: "first", b: "second", c: "third" };

const combine = `
(func (export "combine") ${declare("param", "i32", "panelCount", "target")}
  ${Object.entries(TERMS)
    .map(([weight, field]) => `(param $${weight} f64) (param $${field} i32)`)
    .join(" ")}
  ${declare("local", "i32", "panel", "left", "slot", "targetAt", "firstAt", "secondAt", "thirdAt")}
  ${repeat(
    "left",
    get("panelCount"),
    set("slot", ofPanel(SLOTS_START)),
    ...["target", ...Object.values(TERMS)].map((field) => set(`${field}At`, bytes(plus(get("slot"), get(field))))),
    each(PAIRS, (k) => {
      const [a, b, c] = Object.entries(TERMS).map(([weight, field]) =>
        mul2(both(get(weight)), load2(`${field}At`, 2 * k)),
      );
      return store2("targetAt", 2 * k, add2(add2(a, b), c));
    }),
    set("panel", plus(get("panel"), int(1))),
  )})`;

export const KERNEL_SOURCE = `(module
(import "solver" "memory" (memory ${PAGE_COUNT} ${PAGE_COUNT}))
${buildOperator}
${sweep}
${combine})`;
