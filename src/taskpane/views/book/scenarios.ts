import { InputError } from "../../../engine/errors";
import type { Scenarios } from "../../../functions/desk/scenarios";
import { insertOverPositions } from "../../sheet/insert/book";
import type { BookQuestion } from "../../tasks/book";
import { element } from "../../ui/dom";
import { fieldGrid } from "../../ui/field";
import { calculation } from "./calculation";
import { daysField } from "./days";
import { heatMap } from "./heat-map";
import { insertRow, reachChoice, spotReachChoice, type Book, type Desk, type Panel } from "./panel";

interface Moves {
  readonly spotMoves: number[][];
  readonly volMoves: number[][];
  readonly days: number;
}

/** Steps either side of no move: an 11 by 5 grid. */
const [SPOT_STEPS, VOLATILITY_STEPS] = [5, 2];

/** A row of equal steps up to `percent` either way. */
export function evenMoves(percent: number, steps: number): number[][] {
  return [Array.from({ length: 2 * steps + 1 }, (_, index) => (percent * (index - steps)) / (100 * steps))];
}

/** LEVYSCENARIO as a heat map. */
export function scenarioPanel(desk: Desk): Panel {
  const { store, sheet } = desk;
  const redraw = (): void => draw(true);
  const spot = spotReachChoice(redraw);
  const volatility = reachChoice("Volatility moves", " vol", [2, 4, 10, 20], redraw);
  const ahead = daysField(store, "0", redraw);
  const map = calculation<BookQuestion & Moves, Scenarios>(
    "Scenarios",
    (question, options) => sheet.runner.run("runScenarios", question, options),
    heatMap,
  );

  function movesNow(): Moves | undefined {
    const read = ahead.read();
    const spotMoves = evenMoves(Number(spot.select.value), SPOT_STEPS);
    const volMoves = evenMoves(Number(volatility.select.value), VOLATILITY_STEPS);
    return read && { spotMoves, volMoves, days: read.days ?? 0 };
  }

  function draw(isOnShow: boolean): void {
    const [book, moves] = [desk.book(), movesNow()];
    if (isOnShow || !book) map.follow(book && moves && { ...book.question, ...moves });
    else map.pause();
  }

  function insert({ positions, question }: Book): Promise<string | undefined> {
    const moves = movesNow();
    if (!moves) throw new InputError("Correct the days ahead first.");
    const rest = [moves.spotMoves, moves.volMoves, moves.days || null, null, question.stickiness];
    return insertOverPositions(sheet, "LEVYSCENARIO", positions, question, { rest });
  }

  const inserts = insertRow(desk, ["Scenarios", "This grid, as a live LEVYSCENARIO", insert]);
  const fields = fieldGrid(spot.element, volatility.element, ahead.element);
  return { element: element("div", { class: "stack tall" }, fields, map.element, inserts), draw };
}
