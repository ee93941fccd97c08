import { chainTickers } from "../../cells/chain/read";
import type { Runner } from "../../functions/background/runner";
import type { WorksheetTasks } from "../../functions/background/worksheet-tasks";
import { explainBook } from "../../functions/desk/explain";
import { runScenarios } from "../../functions/desk/scenarios";
import { calibrate } from "../../functions/fits/model";
import { fitSurfaceTo } from "../../functions/fits/surface";
import { bookRisk, holdingsOf } from "./book";
import { boundaries } from "./boundary";
import { smiles, valueCurves } from "./curves";
import { price } from "./price";
import { profitCurves } from "./profit";
import { risk } from "./risk";
import { sampleQuotes } from "./sample-quotes";
import { survey } from "./survey";

/** Everything slow that the pane does. Each runs in the worker. */
export const PANE_TASKS = {
  price,
  risk,
  boundaries,
  valueCurves,
  smiles,
  sampleQuotes,
  chainTickers,
  survey,
  calibrate,
  fitSurfaceTo,
  holdingsOf,
  bookRisk,
  profitCurves,
  explainBook,
  runScenarios,
};

export type PaneRunner = Runner<typeof PANE_TASKS & WorksheetTasks>;
