import { InputError } from "../../engine/errors";
import { Cache } from "../../engine/math/cache";
import type { ModelSpec } from "../../engine/models/types";
import { type Grid, isBlankOrZero, toGrid } from "../grid";
import { CELL_LIMITS } from "../limits";
import { readPositive } from "../numbers";
import type { Argument, Cell } from "../types";
import { commonLabel, findModel, isModelLabel, NO_MODEL } from "./labels";
import { modelsOf, periodsOf } from "./market";
import { entriesOf } from "./range";
import { resolve, sortEntries } from "./resolve";
import type { DraftParams, Entry, MarketLabels, Params, Place } from "./types";

export type { DraftParams, MarketLabels, Params } from "./types";

/** About what a period's model takes. */
const PERIOD_BYTES = 3000;

/** Thousands of cells refer to one block, so it is parsed once, even where it is refused. */
const recent = new Cache<MarketLabels | InputError>((read) =>
  "periods" in read ? PERIOD_BYTES * read.periods!.length : 0,
);

function remembered<Read extends MarketLabels>(kind: string, argument: Argument, parse: (grid: Grid) => Read): Read {
  const grid = toGrid(argument, "params", CELL_LIMITS.paramsCells);
  const read = recent.get(kind + JSON.stringify(grid), () => {
    try {
      return parse(grid);
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  });
  if (read instanceof InputError) throw read;
  return read as Read;
}

export function readParams(argument: Argument): Params {
  return remembered("priced", argument, (grid) => {
    const draft = resolve(entriesOf(grid, "price"));
    const models = modelsOf(draft);
    const pricedPeriods = periodsOf(draft).map(({ until, dividendYield }, index) => ({
      until,
      model: models[index],
      dividendYield,
    }));
    return { ...draft, pricedPeriods };
  });
}

/** `params` for a function that finds the missing values itself. A surface's has a `fallback`, and need not name a model. */
export function readDraftParams(argument: Argument, fallback?: ModelSpec): DraftParams {
  return remembered(`draft ${fallback?.name}`, argument, (grid) =>
    resolve(fallback && isEmpty(grid) ? [] : entriesOf(grid, fallback ? "surface" : "fit"), fallback),
  );
}

/** `params` without its model, if it has one. */
export function readMarketLabels(argument: Argument): MarketLabels {
  return remembered("market", argument, (grid) => {
    const entries = isEmpty(grid) ? [] : entriesOf(grid, "price");
    const isModel = ({ label, cells }: Entry): boolean =>
      commonLabel(label) === "model" ? findModel(cells[0]) !== undefined : isModelLabel(label);
    return resolve(
      entries.filter((entry) => !isModel(entry)),
      NO_MODEL,
    );
  });
}

/** Where each label's values lie in a block, so that they can be written back. Entries read from text have no cells. */
export function locateEntries(block: Argument): { label: string; cells: readonly Place[] }[] {
  const { named, byLabel, notes } = sortEntries(entriesOf(toGrid(block, "params", CELL_LIMITS.paramsCells), "fit"));
  const entries = [["model", named] as const, ...byLabel, ...notes.map((note) => ["note", note] as const)];
  return entries.map(([label, entry]) => ({ label, cells: entry?.places ?? [] }));
}

/** The argument S, else the label S, else `fallback`. */
export function readSpot(cell: Cell, params: Pick<Params, "spot" | "spotIsBlank">, fallback?: number): number {
  if (cell !== undefined) return readPositive(cell, "S");
  if (params.spotIsBlank) throw new InputError("S in params is blank or 0; it needs the spot price.");
  const spot = params.spot ?? fallback;
  if (spot === undefined) throw new InputError("S is missing. Give the spot price as an argument, or as S in params.");
  return spot;
}

function isEmpty(grid: Grid): boolean {
  return grid.every((cells) => cells.every(isBlankOrZero));
}
