import { HEAP, LEVELS, ORDER, SLOTS, WIDTHS } from "./memory";
import { LEFTS, type Mesh } from "./mesh";
import { addPart, seriesAt } from "./panel";

const series = new Float64Array(ORDER);

/**
 * Writes to `target` the exact projection of x ↦ source(x + distance). Beyond the mesh the source is constant, or on
 * the right may grow as eˣ.
 */
export function translate({ count }: Mesh, source: number, target: number, distance: number, grows: boolean): void {
  const [start, end] = [LEFTS[0], LEFTS[count - 1] + WIDTHS[LEVELS[count - 1]]];
  const [atStart, atEnd] = [seriesAt(HEAP, SLOTS[0] + source, -1), seriesAt(HEAP, SLOTS[count - 1] + source, 1)];
  // The source's panel is `from`, with −1 and `count` for what lies beyond. Its coordinate is offset + ratio·ξ.
  let [from, offset, ratio] = [-1, 0, 0];
  const valueAt = (xi: number): number => {
    if (from < 0) return atStart;
    if (from < count) return seriesAt(HEAP, SLOTS[from] + source, offset + ratio * xi);
    return grows ? atEnd * Math.exp(offset + ratio * xi) : atEnd;
  };
  for (let panel = 0; panel < count; panel++) {
    const half = WIDTHS[LEVELS[panel]] / 2;
    const centre = LEFTS[panel] + half + distance;
    series.fill(0);
    for (let done = -1; ; from++) {
      const edge = from < 0 ? start : from < count ? LEFTS[from] + WIDTHS[LEVELS[from]] : Infinity;
      const until = Math.min(1, (edge - centre) / half);
      if (until > done) {
        const unit = from >= 0 && from < count ? WIDTHS[LEVELS[from]] / 2 : 1;
        offset = (centre - (from < count ? edge - unit : end)) / unit;
        ratio = half / unit;
        addPart(series, done, until, valueAt);
        done = until;
      }
      if (done === 1) break;
    }
    for (let n = 0; n < ORDER; n++) HEAP[SLOTS[panel] + target + n] = series[n];
  }
}
