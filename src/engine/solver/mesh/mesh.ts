import { kernel } from "../../kernel/kernel";
import * as layout from "../../kernel/source/layout";
import { HEAP, INTS } from "../../kernel/source/machine";
import { GAUSS } from "../../kernel/tables";
import type { Floor } from "../payoff";
import type { Region } from "../region";

const { LEFTS, LEVELS, NODE_VALUES, ORDER, PANEL_COUNT, REGION, SLOTS, UNIT_LEVEL, WIDTHS } = layout;

export function widthOf(level: number): number {
  return HEAP[WIDTHS + level];
}

/** The level of the narrowest panel that is at least this wide. */
export function levelOf(width: number): number {
  return Math.max(1, Math.ceil(Math.log2(width)) + UNIT_LEVEL);
}

/** A mesh covers at least `from` ≤ 0 to `to` ≥ 0, and starts with panels of `finestLevel` beside 0. */
export interface Extent {
  readonly from: number;
  readonly to: number;
  readonly finestLevel: number;
  /** How many fields are kept when panels split or join. */
  readonly fieldCount: number;
}

let isInUse = false;

/**
 * Panels whose widths are powers of two, with neighbours at most a factor of two apart. Each carries the Legendre
 * series of several functions, called fields. 0 is always an edge. A direction is −1 for the left and 1 for the right.
 */
export class Mesh {
  readonly heap = HEAP;
  /** The one that the kernel holds. */
  private floor: Floor | undefined;

  /** Lends a mesh to `work`. It lives in the kernel's one block of memory, so only one can be live. */
  static use<Result>(extent: Extent, work: (mesh: Mesh) => Result): Result {
    if (isInUse) throw new Error("A solve began inside another.");
    isInUse = true;
    try {
      return work(new Mesh(extent));
    } finally {
      isInUse = false;
    }
  }

  private constructor({ from, to, finestLevel, fieldCount }: Extent) {
    INTS[PANEL_COUNT] = 0;
    INTS[layout.KEPT_FIELDS_END] = fieldCount * ORDER;
    for (let end = 0, level = finestLevel; end < to; level = levelOf(end)) {
      kernel.addPanel(this.count, level, end);
      end += widthOf(level);
    }
    for (let end = 0, level = finestLevel; end > from; level = levelOf(-end)) {
      kernel.addPanel(0, level, (end -= widthOf(level)));
    }
  }

  get count(): number {
    return INTS[PANEL_COUNT];
  }

  left(panel: number): number {
    return HEAP[LEFTS + panel];
  }

  level(panel: number): number {
    return INTS[LEVELS + panel];
  }

  width(panel: number): number {
    return widthOf(this.level(panel));
  }

  /** Where a field's series on a panel starts in `heap`. */
  series(panel: number, field: number): number {
    return INTS[SLOTS + panel] + field;
  }

  end(direction: number): number {
    return direction < 0 ? this.left(0) : this.left(this.count - 1) + this.width(this.count - 1);
  }

  /** The panel that holds y, or the nearest one. */
  locate(y: number): number {
    let low = 0;
    for (let high = this.count; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (this.left(middle) <= y) low = middle;
      else high = middle;
    }
    return low;
  }

  /** The panel's own coordinate of y, kept between −1 and 1. */
  placeIn(panel: number, y: number): number {
    return Math.min(Math.max((2 * (y - this.left(panel))) / this.width(panel) - 1, -1), 1);
  }

  /** Beyond the mesh, its value at the nearer end. */
  valueAt(field: number, y: number): number {
    const panel = this.locate(y);
    return kernel.seriesAt(this.series(panel, field), this.placeIn(panel, y));
  }

  /** Splits until the panel that holds y is no wider than `level`. */
  refineAround(y: number, level: number): void {
    for (let panel; this.level((panel = this.locate(y))) > level;) kernel.split(panel);
  }

  /** Makes an edge at a multiple of some panel's width, and returns the number of panels to its left. */
  cutAt(edge: number): number {
    if (edge >= this.end(1)) return this.count;
    let panel;
    while (this.left((panel = this.locate(edge))) < edge) kernel.split(panel);
    return panel;
  }

  /** Drops what lies beyond `edge`. */
  clip(direction: number, edge: number): void {
    if (direction * (this.end(direction) - edge) <= 0) return;
    const panel = this.cutAt(edge);
    kernel.keepPanels(direction < 0 ? panel : 0, direction < 0 ? this.count : panel);
  }

  /**
   * Adds panels as far as `edge`, each at most twice as wide as the last and no wider than `widest`, with every field
   * 0. Returns the first of them, and the one after the last.
   */
  extend(direction: number, edge: number, widest = Infinity): [number, number] {
    const before = this.count;
    let level = this.level(direction < 0 ? 0 : before - 1);
    for (let end = this.end(direction); direction * (edge - end) > 0; end += direction * widthOf(level)) {
      const room = Math.min(widest, direction * (edge - end));
      level++;
      while (widthOf(level) > room || !Number.isInteger(end / widthOf(level))) level--;
      kernel.addPanel(direction < 0 ? 0 : this.count, level, direction < 0 ? end - widthOf(level) : end);
    }
    return direction < 0 ? [0, this.count - before] : [before, this.count];
  }

  /** The roughness that a panel of this level may have in this step. */
  allowance(level: number): number {
    return kernel.allowance(level, 0);
  }

  /** Splits each panel on which the field is too rough. Returns the worst ratio of roughness to allowance, or 0. */
  refine(field: number): number {
    return kernel.refine(field);
  }

  /** Splits beside each edge where the field jumps, and says whether there was one. */
  refineAtJumps(field: number): boolean {
    return kernel.refineAtJumps(field) > 0;
  }

  coarsen(field: number): void {
    kernel.coarsen(field);
  }

  /** target = a·first + b·second + c·third. The target may be one of the three. */
  combine(target: number, a: number, first: number, b = 0, second = first, c = 0, third = first): void {
    kernel.combine(target, a, first, b, second, c, third);
  }

  /** Writes x ↦ source(x + distance). `grows` says whether the source grows as eˣ beyond the mesh. */
  translate(source: number, target: number, distance: number, grows: boolean): void {
    kernel.translate(source, target, distance, grows);
  }

  /** Projects a function of the mesh's coordinate onto a panel. It must be smooth between its `cuts`, which rise. */
  fill(panel: number, field: number, f: (y: number) => number, cuts: readonly number[] = []): void {
    const [at, left, half] = [this.series(panel, field), this.left(panel), this.width(panel) / 2];
    for (let n = 0; n < ORDER; n++) HEAP[at + n] = 0;
    for (let from = -1, cut = 0; from < 1; cut++) {
      const to = cut < cuts.length ? this.placeIn(panel, cuts[cut]) : 1;
      if (!(to > from)) continue;
      for (let i = 0; i < ORDER; i++) {
        HEAP[NODE_VALUES + i] = f(left + half * (1 + from + ((to - from) * (1 + GAUSS.nodes[i])) / 2));
      }
      kernel.addPart(at, from, to);
      from = to;
    }
  }

  /** Writes a field with `fillPanel`, splitting panels until they hold it. */
  project(field: number, fillPanel: (panel: number) => void): void {
    do {
      for (let panel = 0; panel < this.count;) {
        fillPanel(panel);
        const level = this.level(panel);
        const allowed = kernel.allowance(level, this.left(panel));
        const isRough = level > 0 && kernel.roughness(this.series(panel, field)) > allowed;
        panel = isRough ? kernel.split(panel) : panel + 1;
      }
    } while (this.refineAtJumps(field));
  }

  projectPayoff(field: number, payoff: Floor): void {
    this.load(payoff);
    this.project(field, (panel) => kernel.projectPieces(panel, 0, this.series(panel, field)));
  }

  /** Raises a field to a floor, and returns where it was below. The mesh's coordinate, and the region's, is x + `shift`. */
  exercise(field: number, floor: Floor, shift: number): Region {
    if (floor !== this.floor) this.load(floor);
    const count = kernel.exercise(field, shift);
    const edges: number[] = [];
    for (let i = count - 1; i >= 0; i--) edges.push(HEAP[REGION + i]);
    if (count > 0 && edges[0] === this.end(-1)) edges[0] = -Infinity;
    if (count > 0 && edges[count - 1] === this.end(1)) edges[count - 1] = Infinity;
    return edges;
  }

  private load(floor: Floor): void {
    const { breaks, constants, slopes, idle, layers = [], origin = 0 } = (this.floor = floor);
    for (let i = 0, at = layout.PIECES; i < constants.length; i++, at += layout.PIECE_SIZE) {
      HEAP[at + layout.PIECE_END] = i < breaks.length ? breaks[i] : Infinity;
      HEAP[at + layout.PIECE_CONSTANT] = constants[i];
      HEAP[at + layout.PIECE_SLOPE] = slopes[i];
      HEAP[at + layout.PIECE_IS_IDLE] = Number(idle[i]);
    }
    for (let i = 0, at = layout.LAYERS; i < layers.length; i++, at += layout.LAYER_SIZE) {
      HEAP[at + layout.LAYER_HEIGHT] = layers[i].height;
      HEAP[at + layout.LAYER_RATE] = layers[i].rate;
      HEAP[at + layout.LAYER_END] = layers[i].end;
    }
    kernel.useFloor(constants.length, layers.length, origin);
  }
}
