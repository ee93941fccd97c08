import { HEAP, LEVELS, ORDER, SLOTS, WIDTHS } from "./memory";
import { LEFTS, type Mesh } from "./mesh";
import { seriesAt } from "./panel";

/** One field of a mesh, copied out to keep. Beyond the mesh it is constant, or on the right may grow as eˣ. */
export class ValueCurve {
  readonly edges: Float64Array;
  private readonly coefficients: Float64Array;

  /** The mesh's coordinate is x + `shift`. */
  constructor(
    mesh: Mesh,
    field: number,
    shift: number,
    private readonly grows: boolean,
  ) {
    const { count } = mesh;
    const data = new Float64Array(count * (ORDER + 1) + 1);
    this.coefficients = data;
    this.edges = data.subarray(count * ORDER);
    for (let panel = 0; panel < count; panel++) {
      this.edges[panel] = LEFTS[panel] - shift;
      for (let n = 0; n < ORDER; n++) data[panel * ORDER + n] = HEAP[SLOTS[panel] + field + n];
    }
    this.edges[count] = LEFTS[count - 1] + WIDTHS[LEVELS[count - 1]] - shift;
  }

  get bytes(): number {
    return this.coefficients.byteLength;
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
    const { edges } = this;
    let low = 0;
    for (let high = edges.length - 1; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (edges[middle] <= x) low = middle;
      else high = middle;
    }
    return low;
  }
}
