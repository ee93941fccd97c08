// Moving a mesh's ends. A direction is −1 for the left end and 1 for the right.
import { HEAP, LEVELS, ORDER, SLOTS, WIDTHS } from "./memory";
import { LEFTS, type Mesh } from "./mesh";
import { addPart } from "./panel";

/** Makes an edge at a multiple of some panel's width, and returns the number of panels to its left. */
export function cutAt(mesh: Mesh, edge: number): number {
  if (edge >= mesh.end(1)) return mesh.count;
  let panel;
  while (LEFTS[(panel = mesh.locate(edge))] < edge) mesh.split(panel);
  return panel;
}

/** Drops what lies beyond `edge`. */
export function clip(mesh: Mesh, direction: number, edge: number): void {
  if (direction * (mesh.end(direction) - edge) <= 0) return;
  const panel = cutAt(mesh, edge);
  if (direction < 0) mesh.keep(panel, mesh.count);
  else mesh.keep(0, panel);
}

/**
 * Adds panels as far as `edge`, each at most twice as wide as the last and no wider than `widest`. Returns the first of
 * them, and the one after the last.
 */
export function extend(mesh: Mesh, direction: number, edge: number, widest = Infinity): [number, number] {
  const levels: number[] = [];
  let level = LEVELS[direction < 0 ? 0 : mesh.count - 1];
  for (let end = mesh.end(direction); direction * (edge - end) > 0; end += direction * WIDTHS[level]) {
    const room = Math.min(widest, direction * (edge - end));
    level++;
    while (WIDTHS[level] > room || !Number.isInteger(end / WIDTHS[level])) level--;
    levels.push(level);
  }
  mesh.extend(direction, levels);
  return direction < 0 ? [0, levels.length] : [mesh.count - levels.length, mesh.count];
}

const series = new Float64Array(ORDER);

/** Projects a function of the mesh's coordinate onto the panels from `first` up to `end`. */
export function fillPanels(first: number, end: number, field: number, f: (y: number) => number): void {
  for (let panel = first; panel < end; panel++) {
    const half = WIDTHS[LEVELS[panel]] / 2;
    addPart(series.fill(0), -1, 1, (xi) => f(LEFTS[panel] + half * (1 + xi)));
    HEAP.set(series, SLOTS[panel] + field);
  }
}
