// Where everything stands in the kernel's one block of memory. A solve runs to its end before the next begins, and
// reads only what it has written, so solves can share the block.

/** Legendre coefficients on a panel. The kernel is unrolled for this number. */
export const ORDER = 8;
export const MATRIX_SIZE = ORDER * ORDER;

/** A panel holds up to eight functions, called fields and named by their offset in it. */
export const PANEL_SIZE = 8 * ORDER;
export const MOST_PANELS = 16_384;

/** A panel's width is 2^(level − UNIT_LEVEL). */
export const UNIT_LEVEL = 32;
export const LEVEL_COUNT = 48;

/** Exponentials in one side's mixture, and pieces of a payoff. */
export const MOST_TERMS = 512;

// Offsets among the integers.

export const PANEL_COUNT = 0;
/** The fields before this offset are kept when panels split or join. */
export const KEPT_FIELDS_END = 1;
/** For each panel from the left: where its fields start, and its level. The slots after the last panel's are free. */
export const SLOTS = 8;
export const LEVELS = SLOTS + MOST_PANELS;

// Offsets among the doubles. First the tables, which tables.ts explains and fills.

export const WIDTHS = (LEVELS + MOST_PANELS) / 2 + 4;
export const INVERSE_WIDTHS = WIDTHS + LEVEL_COUNT;
export const FALLS = INVERSE_WIDTHS + LEVEL_COUNT;
export const EXPONENTIALS = FALLS + LEVEL_COUNT;
export const GAUSS_NODES = EXPONENTIALS + LEVEL_COUNT * ORDER;
export const GAUSS_WEIGHTS = GAUSS_NODES + ORDER;
export const NORMS = GAUSS_WEIGHTS + ORDER;
export const RATIOS = NORMS + ORDER;
export const TO_HALF = RATIOS + 2 * MATRIX_SIZE;
export const TO_POWERS = TO_HALF + MATRIX_SIZE;
export const FROM_HALF = TO_POWERS + MATRIX_SIZE;
export const SAMPLE_COUNT = 12;
export const SAMPLES = FROM_HALF + MATRIX_SIZE;

/** A function's values at the Gauss nodes. */
export const NODE_VALUES = SAMPLES + 2 * ORDER;
/** Room for what one call works on. */
export const SCRATCH = NODE_VALUES + ORDER;

/** For each level: how fast its ripple decays in this stretch, its whole decay afterwards, and its allowance. */
export const DECAY_RATES = SCRATCH + 3 * MATRIX_SIZE;
export const LATER_DECAYS = DECAY_RATES + LEVEL_COUNT;
export const ALLOWANCES = LATER_DECAYS + LEVEL_COUNT;

/** Each panel's left edge. */
export const LEFTS = ALLOWANCES + LEVEL_COUNT;
/** The edges of the last exercise region, falling. A panel's samples can show no more than their own number. */
export const REGION = LEFTS + MOST_PANELS;

/** The pieces of the floor, and then its layers, as records. floor.ts has their formula. */
export const PIECES = REGION + SAMPLE_COUNT * MOST_PANELS;
export const PIECE_END = 0;
export const PIECE_CONSTANT = 1;
export const PIECE_SLOPE = 2;
export const PIECE_IS_IDLE = 3;
export const PIECE_SIZE = 4;
export const LAYERS = PIECES + MOST_TERMS * PIECE_SIZE;
export const LAYER_HEIGHT = 0;
export const LAYER_RATE = 1;
export const LAYER_END = 2;
export const LAYER_SIZE = 3;

/** The search for roots, up and then down. A side lists its own poles before the other's. */
export const SEARCHES = LAYERS + MOST_TERMS * LAYER_SIZE;
export const POLES = 0;
export const INTENSITIES = POLES + 2 * MOST_TERMS + ORDER;
export const ROOTS = INTENSITIES + 2 * MOST_TERMS + ORDER;
export const ROOT_MASSES = ROOTS + MOST_TERMS + ORDER;
export const TRIALS = ROOT_MASSES + MOST_TERMS + ORDER;
export const TRIAL_SIZE = 4;
export const SEARCH_SIZE = TRIALS + MOST_TERMS * TRIAL_SIZE;

/** The mixtures that sweeps average over, up and then down: a step's, and then a normal jump's. */
export const MIXTURES = SEARCHES + 2 * SEARCH_SIZE;
export const TOTAL_MASS = 0;
/** If so, each two terms hold the real and imaginary parts of one, and the density is the real part of their sum. */
export const IS_COMPLEX = 1;
/** For each two levels, whether their operators are built. */
export const IS_BUILT = ORDER;
/** For each exponential: its mean, its mass, and its average of the field as far as the sweep has come. */
export const TERMS = IS_BUILT + LEVEL_COUNT / 2;
export const TERM_MEAN = 0;
export const TERM_MASS = 1;
export const TERM_AVERAGE = 2;
export const TERM_SIZE = 3;
/** For each level, a matrix and then a record of weights for each exponential. */
export const OPERATORS = TERMS + MOST_TERMS * TERM_SIZE;
/** After a term's ORDER weights: the share of its inflow that crosses the panel, and the weight of that inflow. */
export const CROSSING = ORDER;
export const INFLOW_WEIGHT = ORDER + 1;
export const WEIGHTS_SIZE = ORDER + 2;
export const MIXTURE_SIZE = OPERATORS + LEVEL_COUNT * (MATRIX_SIZE + MOST_TERMS * WEIGHTS_SIZE);

export const PANELS = MIXTURES + 4 * MIXTURE_SIZE;
export const MEMORY_SIZE = PANELS + MOST_PANELS * PANEL_SIZE;
