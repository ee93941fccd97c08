import { allowance } from "./allowance";
import { projectFloor } from "./floor";
import { NODE_VALUES, ORDER, REGION, SAMPLE_COUNT, SAMPLES, SCRATCH } from "./layout";
import { abs, add, high, low, sizes, get, getLanes, Int, max, min, set, setLanes, sub } from "./machine";
import { leftOf, levelOf, panelCount, slotOf, split, widthOf } from "./panels";
import { addPart, copySeries, gaussNodes, powersAt, powersAtBoth, roughness, total, writePowers } from "./series";

// On the panel in hand: the series of the result and of the floor less the field, that shortfall at the samples, and
// the ends of the parts on which it is positive, as falling pairs of ξ.
const RESULT = SCRATCH;
const SHORTFALL = RESULT + ORDER;
const SAMPLED = SHORTFALL + ORDER;
const ENDS = SAMPLED + SAMPLE_COUNT;

/** The secant method, kept between a sample and the one before, where the shortfall is nearly straight. */
function crossing(sample: Int): number {
  let left = get(SAMPLES, sample);
  let right = get(SAMPLES, sample - 1);
  let older = left;
  let newer = right;
  let atOlder = get(SAMPLED, sample);
  let atNewer = get(SAMPLED, sample - 1);
  const isShortOnLeft = atOlder > 0;
  for (let iteration = 0; iteration < 50; iteration++) {
    let next = newer - (atNewer * (newer - older)) / (atNewer - atOlder);
    if (abs(next - newer) < 1e-9) return min(max(next, left), right);
    if (!(next > left && next < right)) next = (left + right) / 2;
    older = newer;
    atOlder = atNewer;
    newer = next;
    atNewer = powersAt(SHORTFALL, next);
    if (atNewer > 0 === isShortOnLeft) left = next;
    else right = next;
  }
  return newer;
}

/** Rewrites the shortfall in powers, writes ENDS, and returns their number. */
function findEnds(): Int {
  writePowers(SHORTFALL, SHORTFALL);
  for (let i = 0; i < SAMPLE_COUNT; i++) set(SAMPLED, i, powersAt(SHORTFALL, get(SAMPLES, i)));
  let count = 0;
  if (get(SAMPLED, 0) > 0) set(ENDS, count++, 1);
  for (let i = 1; i < SAMPLE_COUNT; i++) {
    if (get(SAMPLED, i) > 0 !== get(SAMPLED, i - 1) > 0) set(ENDS, count++, crossing(i));
  }
  if (count % 2 === 1) set(ENDS, count++, -1);
  return count;
}

/** With the floor in RESULT, leaves there the projection of its maximum with a series. Returns the number of ENDS. */
function raise(at: Int): Int {
  const s0 = sub(getLanes(RESULT, 0), getLanes(at, 0));
  const s2 = sub(getLanes(RESULT, 2), getLanes(at, 2));
  const s4 = sub(getLanes(RESULT, 4), getLanes(at, 4));
  const s6 = sub(getLanes(RESULT, 6), getLanes(at, 6));
  const swing = abs(high(s0)) + total(add(add(sizes(s2), sizes(s4)), sizes(s6)));
  // No Pₙ exceeds 1, so these two settle most panels.
  if (low(s0) <= -swing) return 0;
  if (low(s0) > swing) {
    set(ENDS, 0, 1);
    set(ENDS, 1, -1);
    return 2;
  }
  setLanes(SHORTFALL, 0, s0);
  setLanes(SHORTFALL, 2, s2);
  setLanes(SHORTFALL, 4, s4);
  setLanes(SHORTFALL, 6, s6);
  const count = findEnds();
  copySeries(RESULT, at);
  for (let end = 0; end < count; end += 2) {
    const from = get(ENDS, end + 1);
    const to = get(ENDS, end);
    for (let i = 0; i < ORDER; i += 2) setLanes(NODE_VALUES, i, powersAtBoth(SHORTFALL, gaussNodes(i, from, to)));
    addPart(RESULT, from, to);
  }
  return count;
}

/**
 * Replaces a field by its maximum with the floor, projected exactly, and splits the panels that hold a kink until they
 * are within the allowance. Writes REGION, in the mesh's coordinate x + `shift`, and returns its number of edges.
 */
export function exercise(field: Int, shift: number): Int {
  let edges = 0;
  for (let panel = panelCount() - 1; panel >= 0; panel--) {
    if (!projectFloor(panel, shift, RESULT)) continue;
    const at = slotOf(panel) + field;
    const ends = raise(at);
    if (ends === 0) continue;
    if (levelOf(panel) > 0 && roughness(RESULT) > allowance(levelOf(panel), leftOf(panel))) {
      // The loop goes on from the right half.
      panel = split(panel) + 2;
      continue;
    }
    copySeries(at, RESULT);
    for (let end = 0; end < ends; end++) {
      const edge = leftOf(panel) + (widthOf(panel) / 2) * (get(ENDS, end) + 1);
      const touchesLast = end % 2 === 0 && edges > 0 && get(REGION, edges - 1) === edge;
      if (touchesLast) edges--;
      else set(REGION, edges++, edge);
    }
  }
  return edges;
}
