import { NODE_VALUES, ORDER, SCRATCH } from "./layout";
import { both, Int, Lanes, min, setLanes } from "./machine";
import { leftOf, panelCount, slotOf, widthOf } from "./panels";
import { addPart, exps, fill, gaussNodes, mulAdd, scale, powersAtBoth, seriesAt, writePowers } from "./series";

/** The right edge of a panel, where −1 and the count of panels stand for what lies beyond the mesh. */
function rightOf(panel: Int): number {
  return panel < 0 ? leftOf(0) : panel < panelCount() ? leftOf(panel) + widthOf(panel) : Infinity;
}

/** A field at centre + half·ξ, which lies in that panel. On the mesh, SCRATCH holds its powers there. */
function valuesIn(panel: Int, field: Int, centre: number, half: number, xi: Lanes, grows: boolean): Lanes {
  if (panel < 0) return both(seriesAt(slotOf(0) + field, -1));
  if (panel === panelCount()) {
    const atEnd = seriesAt(slotOf(panel - 1) + field, 1);
    return grows ? scale(atEnd, exps(mulAdd(both(centre - rightOf(panel - 1)), both(half), xi))) : both(atEnd);
  }
  const unit = widthOf(panel) / 2;
  return powersAtBoth(SCRATCH, mulAdd(both((centre - leftOf(panel)) / unit - 1), both(half / unit), xi));
}

/**
 * Writes to `target` the exact projection of x ↦ source(x + distance). Beyond the mesh the source is constant, or on
 * the right, if it `grows`, a multiple of eˣ.
 */
export function translate(source: Int, target: Int, distance: number, grows: boolean): void {
  let read = -1;
  for (let panel = 0; panel < panelCount(); panel++) {
    const half = widthOf(panel) / 2;
    const centre = leftOf(panel) + half + distance;
    fill(slotOf(panel) + target, ORDER, 0);
    for (let from: number = -1; from < 1;) {
      const to = min(1, (rightOf(read) - centre) / half);
      if (to > from) {
        if (read >= 0 && read < panelCount()) writePowers(SCRATCH, slotOf(read) + source);
        for (let i = 0; i < ORDER; i += 2) {
          setLanes(NODE_VALUES, i, valuesIn(read, source, centre, half, gaussNodes(i, from, to), grows));
        }
        addPart(slotOf(panel) + target, from, to);
        from = to;
      }
      if (to < 1) read++;
    }
  }
}
