// The mesh: panels whose widths are powers of two, with neighbours at most a factor of two apart.
import { allowance } from "./allowance";
import {
  KEPT_FIELDS_END,
  LEFTS,
  LEVELS,
  MOST_PANELS,
  ORDER,
  PANEL_COUNT,
  PANEL_SIZE,
  PANELS,
  SCRATCH,
  SLOTS,
  WIDTHS,
} from "./layout";
import {
  abs,
  both,
  floor,
  get,
  getInt,
  getLanes,
  high,
  Int,
  Lanes,
  low,
  mul,
  outOfPanels,
  set,
  setInt,
  setLanes,
} from "./machine";
import { fill, mulAdd, paritySums, joinedTerms, joinSeries, roughness, total, splitSeries } from "./series";

/** Two panels join only with this much to spare, or they would split again at once. */
const JOIN_MARGIN = 0.3;

/** Every Pₙ is 1 at an edge, so the terms that a panel leaves out can add up to this many times its roughness there. */
const JUMP_MARGIN = 8;

/** No value is taken to be steeper than this, so a jump needs no panel much narrower than it is high. */
const STEEPEST = 100;

export function panelCount(): Int {
  return getInt(PANEL_COUNT, 0);
}

export function slotOf(panel: Int): Int {
  return getInt(panel, SLOTS);
}

export function levelOf(panel: Int): Int {
  return getInt(panel, LEVELS);
}

export function leftOf(panel: Int): number {
  return get(panel, LEFTS);
}

export function widthOf(panel: Int): number {
  return get(levelOf(panel), WIDTHS);
}

function place(panel: Int, slot: Int, level: Int, left: number): void {
  setInt(panel, SLOTS, slot);
  setInt(panel, LEVELS, level);
  set(panel, LEFTS, left);
}

/** Once, before the first mesh. Every later change only reorders the slots. */
export function freeAllSlots(): void {
  for (let panel = 0; panel < MOST_PANELS; panel++) setInt(panel, SLOTS, PANELS + panel * PANEL_SIZE);
}

/** Puts a new panel before `panel`, and returns its slot. */
function insert(panel: Int, level: Int, left: number): Int {
  const count = panelCount();
  if (count === MOST_PANELS) outOfPanels();
  const slot = slotOf(count);
  for (let i = count; i > panel; i--) place(i, slotOf(i - 1), levelOf(i - 1), leftOf(i - 1));
  place(panel, slot, level, left);
  setInt(PANEL_COUNT, 0, count + 1);
  return slot;
}

/** Puts a panel whose fields are all 0 before `panel`. */
export function addPanel(panel: Int, level: Int, left: number): void {
  fill(insert(panel, level, left), PANEL_SIZE, 0);
}

/** Moves a panel down the list to the place of one that is dropped. */
function move(panel: Int, to: Int, level: Int): void {
  const freed = slotOf(to);
  place(to, slotOf(panel), level, leftOf(panel));
  setInt(panel, SLOTS, freed);
}

/** Drops all but the panels from `first` up to `end`, which is not included. */
export function keepPanels(first: Int, end: Int): void {
  for (let panel = first; panel < end; panel++) move(panel, panel - first, levelOf(panel));
  setInt(PANEL_COUNT, 0, end - first);
}

/** Halves a panel, and first any wider neighbour. Returns the left half's index. */
export function split(panel: Int): Int {
  const level = levelOf(panel);
  if (panel > 0 && levelOf(panel - 1) > level) panel = split(panel - 1) + 2;
  if (panel + 1 < panelCount() && levelOf(panel + 1) > level) split(panel + 1);
  const left = slotOf(panel);
  const right = insert(panel + 1, level - 1, leftOf(panel) + get(level - 1, WIDTHS));
  setInt(panel, LEVELS, level - 1);
  for (let field = getInt(KEPT_FIELDS_END, 0) - ORDER; field >= 0; field -= ORDER)
    splitSeries(left + field, right + field);
  return panel;
}

/** Splits each panel on which the field is too rough. Returns the worst ratio of roughness to allowance, or 0. */
export function refine(field: Int): number {
  let worst: number = 0;
  for (let panel = 0; panel < panelCount(); panel++) {
    const level = levelOf(panel);
    const rough = roughness(slotOf(panel) + field);
    const allowed = allowance(level, leftOf(panel));
    if (!(rough > allowed) || level === 0) continue;
    if (rough > worst * allowed) worst = rough / allowed;
    panel = split(panel) + 1;
  }
  return worst;
}

/**
 * Splits beside each edge where the field jumps, and returns how many panels that adds. Every value is continuous, so
 * a jump is a layer too thin for its panel to show as roughness.
 */
export function refineAtJumps(field: Int): Int {
  const before = panelCount();
  let fromLeft: number = NaN;
  for (let panel = 0; panel < panelCount(); panel++) {
    const sums = paritySums(slotOf(panel) + field);
    const fromRight = low(sums) - high(sums);
    const jump = abs(fromRight) > 1 ? abs(1 - fromLeft / fromRight) : abs(fromRight - fromLeft);
    fromLeft = total(sums);
    if (!(jump > 0)) continue;
    const wider = levelOf(panel - 1) > levelOf(panel) ? panel - 1 : panel;
    const level = levelOf(wider);
    if (level === 0 || jump <= JUMP_MARGIN * allowance(level - 1, leftOf(wider))) continue;
    if (STEEPEST * widthOf(wider) < jump) continue;
    panel = split(wider) + 1;
    fromLeft = NaN;
  }
  return panelCount() - before;
}

function isSmoothAcross(left: Int, right: Int, allowed: number): boolean {
  // Joining multiplies a series' last terms many times over, so most pairs fail this cheaper test.
  if (roughness(left) + roughness(right) > allowed / 4) return false;
  set(SCRATCH, 0, get(left, 0));
  setLanes(SCRATCH, 6, joinedTerms(6, left, right));
  return roughness(SCRATCH) <= allowed;
}

/** Whether a panel and the next are the halves of one that would suit its neighbours. `before` is the left one. */
function areHalves(panel: Int, before: Int): boolean {
  const level = levelOf(panel);
  if (panel + 1 === panelCount() || levelOf(panel + 1) !== level) return false;
  if (before >= 0 && levelOf(before) < level) return false;
  if (panel + 2 < panelCount() && levelOf(panel + 2) < level) return false;
  const position = leftOf(panel) / get(level + 1, WIDTHS);
  return position === floor(position);
}

/** Joins the pairs of halves on which the field is smooth. */
export function coarsen(field: Int): void {
  let kept = 0;
  for (let panel = 0; panel < panelCount(); panel++) {
    const level = levelOf(panel);
    const left = slotOf(panel);
    const right = slotOf(panel + 1);
    const joins =
      areHalves(panel, kept - 1) &&
      isSmoothAcross(left + field, right + field, JOIN_MARGIN * allowance(level + 1, leftOf(panel)));
    move(panel, kept++, joins ? level + 1 : level);
    if (!joins) continue;
    panel++;
    for (let each = 0; each < getInt(KEPT_FIELDS_END, 0); each += ORDER) joinSeries(left + each, right + each);
  }
  setInt(PANEL_COUNT, 0, kept);
}

function combineTerms(n: Int, target: Int, a: Lanes, first: Int, b: Lanes, second: Int, c: Lanes, third: Int): void {
  setLanes(target, n, mulAdd(mulAdd(mul(a, getLanes(first, n)), b, getLanes(second, n)), c, getLanes(third, n)));
}

/** target = a·first + b·second + c·third on every panel. The target may be one of the three. */
export function combine(target: Int, a: number, first: Int, b: number, second: Int, c: number, third: Int): void {
  for (let panel = panelCount() - 1; panel >= 0; panel--) {
    const slot = slotOf(panel);
    combineTerms(0, slot + target, both(a), slot + first, both(b), slot + second, both(c), slot + third);
    combineTerms(2, slot + target, both(a), slot + first, both(b), slot + second, both(c), slot + third);
    combineTerms(4, slot + target, both(a), slot + first, both(b), slot + second, both(c), slot + third);
    combineTerms(6, slot + target, both(a), slot + first, both(b), slot + second, both(c), slot + third);
  }
}
