// What exercise holds a value above: on each piece, constant + slope·eˣ. Beside a barrier at x = origin, it also has
// layers, each height·e^(−rate·(x − origin)).
import {
  EXPONENTIALS,
  FALLS,
  LAYER_END,
  LAYER_HEIGHT,
  LAYER_RATE,
  LAYER_SIZE,
  LAYERS,
  NODE_VALUES,
  ORDER,
  PIECE_CONSTANT,
  PIECE_END,
  PIECE_IS_IDLE,
  PIECE_SIZE,
  PIECE_SLOPE,
  PIECES,
} from "./layout";
import { exp, get, getLanes, Int, lanes, min, setLanes, Lanes, add, both } from "./machine";
import { leftOf, levelOf, widthOf } from "./panels";
import { addPart, exps, fill, gaussNodes, mulAdd, scale } from "./series";

let pieceCount: Int = 0;
let layerCount: Int = 0;
let origin: number = 0;
let lastLeft: number = NaN;
let lastShift: number = 0;
let expAtLastLeft: number = 0;

/** After its records are written. The last piece ends at infinity. */
export function useFloor(pieces: Int, layers: Int, barrier: number): void {
  pieceCount = pieces;
  layerCount = layers;
  origin = barrier;
  lastLeft = NaN;
}

/** The record of the piece just right of x. */
function pieceAt(x: number): Int {
  let first = 0;
  for (let last = pieceCount - 1; first < last;) {
    const middle = (first + last) >> 1;
    if (get(PIECES + middle * PIECE_SIZE, PIECE_END) <= x) first = middle + 1;
    else last = middle;
  }
  return PIECES + first * PIECE_SIZE;
}

/** x at Gauss nodes i and i + 1 of a panel's part. */
function nodesOn(i: Int, from: number, to: number, left: number, width: number): Lanes {
  return mulAdd(both(left + width / 2), both(width / 2), gaussNodes(i, from, to));
}

/** eˣ at a panel's right edge. Exercise runs from right to left, so that is as a rule the last panel's left edge. */
function expAtRight(panel: Int, shift: number): number {
  const right = leftOf(panel) + widthOf(panel);
  const value = right === lastLeft && shift === lastShift ? expAtLastLeft : exp(right - shift);
  lastLeft = leftOf(panel);
  lastShift = shift;
  expAtLastLeft = value * get(levelOf(panel), FALLS);
  return value;
}

function projectPiece(piece: Int, panel: Int, shift: number, target: Int): void {
  const slope = get(piece, PIECE_SLOPE);
  const factor = slope === 0 ? 0 : slope * expAtRight(panel, shift);
  const row = EXPONENTIALS + levelOf(panel) * ORDER;
  setLanes(target, 0, add(scale(factor, getLanes(row, 0)), lanes(get(piece, PIECE_CONSTANT), 0)));
  setLanes(target, 2, scale(factor, getLanes(row, 2)));
  setLanes(target, 4, scale(factor, getLanes(row, 4)));
  setLanes(target, 6, scale(factor, getLanes(row, 6)));
}

/** Writes the pieces' exact projection on a panel, where the mesh's coordinate is x + `shift`. */
export function projectPieces(panel: Int, shift: number, target: Int): void {
  const width = widthOf(panel);
  const left = leftOf(panel) - shift;
  let piece = pieceAt(left);
  if (get(piece, PIECE_END) >= left + width) return projectPiece(piece, panel, shift, target);
  fill(target, ORDER, 0);
  for (let from: number = -1; from < 1; piece += PIECE_SIZE) {
    const to = min(1, (2 * (get(piece, PIECE_END) - left)) / width - 1);
    const slope = get(piece, PIECE_SLOPE);
    for (let i = 0; i < ORDER; i += 2) {
      const varying = slope === 0 ? both(0) : scale(slope, exps(nodesOn(i, from, to, left, width)));
      setLanes(NODE_VALUES, i, add(both(get(piece, PIECE_CONSTANT)), varying));
    }
    addPart(target, from, to);
    from = to;
  }
}

function addLayers(left: number, width: number, target: Int): void {
  fill(NODE_VALUES, ORDER, 0);
  for (let layer = LAYERS; layer < LAYERS + layerCount * LAYER_SIZE; layer += LAYER_SIZE) {
    if (left >= get(layer, LAYER_END)) continue;
    for (let i = 0; i < ORDER; i += 2) {
      const decayed = exps(scale(-get(layer, LAYER_RATE), nodesOn(i, -1, 1, left - origin, width)));
      setLanes(NODE_VALUES, i, add(getLanes(NODE_VALUES, i), scale(get(layer, LAYER_HEIGHT), decayed)));
    }
  }
  addPart(target, -1, 1);
}

function isIdle(piece: Int): boolean {
  return get(piece, PIECE_IS_IDLE) !== 0;
}

/**
 * Writes the floor on a panel, or returns false where exercise cannot pay. The value is never negative, so a piece
 * beside an idle one may carry on below 0, which spares the panel a kink.
 */
export function projectFloor(panel: Int, shift: number, target: Int): boolean {
  const width = widthOf(panel);
  const left = leftOf(panel) - shift;
  const right = left + width;
  const piece = pieceAt(left);
  const next = piece + PIECE_SIZE;
  if (get(piece, PIECE_END) >= right) {
    if (isIdle(piece)) return false;
    projectPiece(piece, panel, shift, target);
  } else if (isIdle(piece) !== isIdle(next) && get(next, PIECE_END) >= right && width <= 1) {
    projectPiece(isIdle(piece) ? next : piece, panel, shift, target);
  } else {
    projectPieces(panel, shift, target);
  }
  if (layerCount > 0) addLayers(left, width, target);
  return true;
}
