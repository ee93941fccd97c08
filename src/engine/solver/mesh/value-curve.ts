import { ORDER } from "../../kernel/source/layout";
import type { Mesh } from "./mesh";

/** The Legendre series that starts at `at`, by Clenshaw's recurrence. */
function seriesAt(coefficients: readonly number[], at: number, xi: number): number {
  const b7 = coefficients[at + 7];
  const b6 = coefficients[at + 6] + (13 / 7) * xi * b7;
  const b5 = coefficients[at + 5] - (6 / 7) * b7 + (11 / 6) * xi * b6;
  const b4 = coefficients[at + 4] - (5 / 6) * b6 + (9 / 5) * xi * b5;
  const b3 = coefficients[at + 3] - (4 / 5) * b5 + (7 / 4) * xi * b4;
  const b2 = coefficients[at + 2] - (3 / 4) * b4 + (5 / 3) * xi * b3;
  const b1 = coefficients[at + 1] - (2 / 3) * b3 + (3 / 2) * xi * b2;
  return coefficients[at] - b2 / 2 + xi * b1;
}

export type Curve = Pick<ValueCurve, "edges" | "bytes" | "at" | "widthAt">;

/** One field of a mesh, copied out to keep. Beyond the mesh it is constant, or on the right may grow as eˣ. */
export class ValueCurve {
  // Plain arrays, since a typed one takes as long to allocate as a step takes.
  readonly edges: readonly number[];
  private readonly coefficients: readonly number[];
  /** Most points fall in the same panel as the one before. */
  private lastPanel = 0;

  /** The mesh's coordinate is x + `shift`. */
  constructor(
    mesh: Mesh,
    field: number,
    shift: number,
    private readonly grows: boolean,
  ) {
    const { count, heap } = mesh;
    const edges = new Array<number>(count + 1);
    const coefficients = new Array<number>(count * ORDER);
    for (let panel = 0; panel < count; panel++) {
      edges[panel] = mesh.left(panel) - shift;
      for (let n = 0, at = mesh.series(panel, field); n < ORDER; n++) coefficients[panel * ORDER + n] = heap[at + n];
    }
    edges[count] = mesh.end(1) - shift;
    this.edges = edges;
    this.coefficients = coefficients;
  }

  get bytes(): number {
    return 8 * (this.coefficients.length + this.edges.length);
  }

  at(x: number): number {
    const { edges, coefficients } = this;
    const count = edges.length - 1;
    if (x <= edges[0]) return seriesAt(coefficients, 0, -1);
    if (x >= edges[count]) {
      return seriesAt(coefficients, (count - 1) * ORDER, 1) * (this.grows ? Math.exp(x - edges[count]) : 1);
    }
    const panel = this.locate(x);
    return seriesAt(coefficients, panel * ORDER, (2 * (x - edges[panel])) / (edges[panel + 1] - edges[panel]) - 1);
  }

  /** The width of the panel that holds x, or of the nearest one. The curve has no finer feature there. */
  widthAt(x: number): number {
    const panel = this.locate(x);
    return this.edges[panel + 1] - this.edges[panel];
  }

  private locate(x: number): number {
    const { edges, lastPanel } = this;
    if (edges[lastPanel] <= x && x < edges[lastPanel + 1]) return lastPanel;
    let low = 0;
    for (let high = edges.length - 1; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (edges[middle] <= x) low = middle;
      else high = middle;
    }
    return (this.lastPanel = low);
  }
}
