/**
 * The solver's one block of memory. A solve runs to its end before the next begins, and reads only what it has
 * written, so solves can share it. Offsets are in doubles.
 */

/** Legendre coefficients on a panel. The kernels are unrolled for this number. */
export const ORDER = 8;

/** A mesh carries up to nine functions at once. */
export const PANEL_SIZE = 9 * ORDER;
export const MOST_PANELS = 16_384;

/** A panel's width is 2^(level − UNIT_LEVEL). */
export const UNIT_LEVEL = 32;
export const LEVEL_COUNT = 48;
export const WIDTHS = Float64Array.from({ length: LEVEL_COUNT }, (_, level) => 2 ** (level - UNIT_LEVEL));

/** Exponentials in one side's mixture. */
export const MOST_ROOTS = 512;

/** One level's operator is a matrix, and for each root ORDER weights and two numbers. */
export const MATRIX_SIZE = ORDER * ORDER;
export const ROOT_SIZE = ORDER + 2;

/** One side's mixture: 1/root, masses, each root's running value, the levels that are built, then the operators. */
export const SIDE_MASSES = MOST_ROOTS;
export const SIDE_STATES = 2 * MOST_ROOTS;
export const SIDE_BUILT = 3 * MOST_ROOTS;
export const SIDE_OPERATORS = SIDE_BUILT + LEVEL_COUNT;
export const SIDE_SIZE = SIDE_OPERATORS + LEVEL_COUNT * (MATRIX_SIZE + MOST_ROOTS * ROOT_SIZE);

export const SLOTS_START = 0;
export const LEVELS_START = MOST_PANELS / 2;
export const SIDES_START = MOST_PANELS;
export const PANELS_START = SIDES_START + 2 * SIDE_SIZE;
const END = PANELS_START + MOST_PANELS * PANEL_SIZE;

export const PAGE_COUNT = Math.ceil((8 * END) / 65_536);

function allocate(): WebAssembly.Memory | undefined {
  try {
    return new WebAssembly.Memory({ initial: PAGE_COUNT, maximum: PAGE_COUNT });
  } catch {
    return undefined;
  }
}

/** Undefined where the host has no WebAssembly. */
export const MEMORY = allocate();
const buffer = MEMORY?.buffer ?? new ArrayBuffer(8 * END);
export const HEAP = new Float64Array(buffer);

/** For each panel from left to right: where its coefficients start in HEAP, and its level. */
export const SLOTS = new Int32Array(buffer, 8 * SLOTS_START, MOST_PANELS);
export const LEVELS = new Int32Array(buffer, 8 * LEVELS_START, MOST_PANELS);
