import { AccuracyError } from "../../errors";
import { HEAP, LEVELS, MOST_PANELS, ORDER, PANEL_SIZE, PANELS_START, SLOTS, UNIT_LEVEL, WIDTHS } from "./memory";
import { mergedCoefficient, mergeSeries, roughness, splitSeries } from "./panel";

/** Each panel's left edge. */
export const LEFTS = new Float64Array(MOST_PANELS);

/** The roughness that a panel of each level may have. */
export type Allowance = (level: number) => number;

/** Two panels merge only with this much to spare, or they would split again at once. */
const MERGE_MARGIN = 0.3;

/** A panel within its allowance can be this much further off at its very edge. */
const JUMP_MARGIN = 8;

/** The level of the narrowest panel that is at least this wide. */
export function levelOf(width: number): number {
  return Math.max(1, Math.ceil(Math.log2(width)) + UNIT_LEVEL);
}

/** A mesh covers at least `from` ≤ 0 to `to` ≥ 0, and starts with panels of `finestLevel` beside 0. */
export interface Layout {
  readonly from: number;
  readonly to: number;
  readonly finestLevel: number;
  readonly fieldCount: number;
}

let isInUse = false;

/**
 * Panels of dyadic widths, with neighbours at most a factor of two apart. Each panel carries the Legendre series of
 * several functions, called fields and named by their offset. 0 is always an edge.
 */
export class Mesh {
  count = 0;
  private readonly freeSlots: number[] = [];
  private nextSlot = PANELS_START;

  private readonly fieldCount: number;

  /** Lends a mesh to `work`. All meshes would share the kernel's one block of memory, so only one can be live. */
  static use<Result>(layout: Layout, work: (mesh: Mesh) => Result): Result {
    if (isInUse) throw new Error("A solve began inside another.");
    isInUse = true;
    try {
      return work(new Mesh(layout));
    } finally {
      isInUse = false;
    }
  }

  private constructor({ from, to, finestLevel, fieldCount }: Layout) {
    this.fieldCount = fieldCount;
    const [leftLevel, rightLevel] = [-from, to].map((reach) => Math.max(levelOf(reach), finestLevel));
    if (from < 0) {
      for (let level = leftLevel - 1; level >= finestLevel; level--) this.append(-2 * WIDTHS[level], level);
      this.append(-WIDTHS[finestLevel], finestLevel);
    }
    if (to > 0) {
      this.append(0, finestLevel);
      for (let level = finestLevel; level < rightLevel; level++) this.append(WIDTHS[level], level);
    }
  }

  private allocate(): number {
    if (this.count === MOST_PANELS) {
      throw new AccuracyError(`These inputs need more than the engine's ${MOST_PANELS} panels, so it gives no price.`);
    }
    this.count++;
    return this.freeSlots.pop() ?? (this.nextSlot += PANEL_SIZE) - PANEL_SIZE;
  }

  private append(left: number, level: number): void {
    const panel = this.count;
    SLOTS[panel] = this.allocate();
    LEVELS[panel] = level;
    LEFTS[panel] = left;
    HEAP.fill(0, SLOTS[panel], SLOTS[panel] + PANEL_SIZE);
  }

  /** Drops all but the panels from `first` up to `end`, which is not included. */
  keep(first: number, end: number): void {
    if (first > 0) this.rotate(first);
    while (this.count > end - first) this.freeSlots.push(SLOTS[--this.count]);
  }

  /** The left end for a direction of −1, and the right end for 1. */
  end(direction: number): number {
    return direction < 0 ? LEFTS[0] : LEFTS[this.count - 1] + WIDTHS[LEVELS[this.count - 1]];
  }

  /** Adds panels of these levels beyond an end, with every field 0. */
  extend(direction: number, levels: readonly number[]): void {
    const { count } = this;
    let left = levels.reduce((edge, level) => edge - (direction < 0 ? WIDTHS[level] : 0), this.end(direction));
    for (const level of direction < 0 ? [...levels].reverse() : levels) {
      this.append(left, level);
      left += WIDTHS[level];
    }
    if (direction < 0) this.rotate(count);
  }

  /** Moves the first panels of the lists to their end. */
  private rotate(first: number): void {
    for (const list of [SLOTS, LEVELS, LEFTS]) {
      const moved = list.slice(0, first);
      list.copyWithin(0, first, this.count);
      list.set(moved, this.count - first);
    }
  }

  /** The panel that holds x, or the nearest one. */
  locate(x: number): number {
    let low = 0;
    for (let high = this.count; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (LEFTS[middle] <= x) low = middle;
      else high = middle;
    }
    return low;
  }

  /** Halves a panel, and first any wider neighbour. Returns the left half's index. */
  split(panel: number): number {
    const level = LEVELS[panel];
    if (panel > 0 && LEVELS[panel - 1] > level) panel = this.split(panel - 1) + 2;
    if (panel + 1 < this.count && LEVELS[panel + 1] > level) this.split(panel + 1);
    const slot = this.allocate();
    for (let i = this.count - 1; i > panel + 1; i--) {
      SLOTS[i] = SLOTS[i - 1];
      LEVELS[i] = LEVELS[i - 1];
      LEFTS[i] = LEFTS[i - 1];
    }
    SLOTS[panel + 1] = slot;
    LEVELS[panel] = LEVELS[panel + 1] = level - 1;
    LEFTS[panel + 1] = LEFTS[panel] + WIDTHS[level - 1];
    for (let field = 0; field < this.fieldCount * ORDER; field += ORDER)
      splitSeries(SLOTS[panel] + field, slot + field);
    return panel;
  }

  /** Splits until the panel that holds x is no wider than `level`. */
  refineAround(x: number, level: number): void {
    for (let panel; LEVELS[(panel = this.locate(x))] > level;) this.split(panel);
  }

  /** Splits each panel on which the field is too rough. Returns the worst ratio of roughness to allowance. */
  refine(field: number, allowance: Allowance): number {
    let worst = 0;
    for (let panel = 0; panel < this.count; panel++) {
      const level = LEVELS[panel];
      const ratio = roughness(HEAP, SLOTS[panel] + field) / allowance(level);
      if (!(ratio > 1) || level === 0) continue;
      worst = Math.max(worst, ratio);
      panel = this.split(panel) + 1;
    }
    return worst;
  }

  /**
   * Splits beside each edge where the field jumps, and says whether there was one. Every value is continuous, so a
   * jump is a layer too thin for its panel to show as roughness. No layer is much thinner than it is high.
   */
  refineAtJumps(field: number, allowance: Allowance): boolean {
    const heap = HEAP;
    const before = this.count;
    for (let panel = 0, fromLeft = NaN; panel < this.count; panel++) {
      const at = SLOTS[panel] + field;
      const even = heap[at] + heap[at + 2] + heap[at + 4] + heap[at + 6];
      const odd = heap[at + 1] + heap[at + 3] + heap[at + 5] + heap[at + 7];
      const jump = Math.abs(even - odd - fromLeft) / Math.max(1, Math.abs(even - odd));
      fromLeft = even + odd;
      if (!(jump > 0)) continue;
      const level = Math.max(LEVELS[panel - 1], LEVELS[panel]);
      if (level === 0 || jump <= JUMP_MARGIN * allowance(level - 1) || WIDTHS[level] < jump / 100) continue;
      panel = this.split(LEVELS[panel] === level ? panel : panel - 1) + 1;
      fromLeft = NaN;
    }
    return this.count > before;
  }

  /** Joins the pairs of halves on which the field is smooth. */
  coarsen(field: number, allowance: Allowance): void {
    let kept = 0;
    for (let panel = 0; panel < this.count; panel++, kept++) {
      const level = LEVELS[panel];
      const slot = SLOTS[panel];
      const joins =
        panel + 1 < this.count &&
        LEVELS[panel + 1] === level &&
        Number.isInteger(LEFTS[panel] / WIDTHS[level + 1]) &&
        (kept === 0 || LEVELS[kept - 1] >= level) &&
        (panel + 2 === this.count || LEVELS[panel + 2] >= level) &&
        isSmoothAcross(slot + field, SLOTS[panel + 1] + field, MERGE_MARGIN * allowance(level + 1));
      SLOTS[kept] = slot;
      LEFTS[kept] = LEFTS[panel];
      LEVELS[kept] = joins ? level + 1 : level;
      if (!joins) continue;
      const freed = SLOTS[++panel];
      for (let each = 0; each < this.fieldCount * ORDER; each += ORDER) mergeSeries(slot + each, freed + each);
      this.freeSlots.push(freed);
    }
    this.count = kept;
  }
}

function isSmoothAcross(left: number, right: number, allowed: number): boolean {
  if (roughness(HEAP, left) + roughness(HEAP, right) > allowed / 4) return false;
  const tail = Math.abs(mergedCoefficient(left, right, 7)) + 0.25 * Math.abs(mergedCoefficient(left, right, 6));
  return tail <= allowed * Math.max(1, Math.abs(HEAP[left]));
}
