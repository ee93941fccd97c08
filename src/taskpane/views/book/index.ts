import { atClose } from "../../../cells/times";
import { InputError } from "../../../engine/errors";
import type { Progress } from "../../../engine/progress";
import type { ValuedBook } from "../../../functions/desk/book";
import type { Scenarios } from "../../../functions/desk/scenarios";
import { FollowedTable } from "../../sheet/followed-table";
import { insertOverPositions } from "../../sheet/insert/book";
import type { Sheet } from "../../sheet/sheet";
import { keepLooking } from "../../sheet/watch";
import { argumentsOf, type MarketArguments } from "../../state/check";
import type { Store } from "../../state/store";
import { button, element, fill, section, setText } from "../../ui/dom";
import { dayText, significant } from "../../ui/format";
import { live } from "../../ui/live";
import { describeArea } from "../../workbook/address";
import type { Value } from "../../workbook/workbook";
import type { Commands } from "../commands";
import { turnTo } from "../ticker";
import { heatMap } from "./heat-map";
import { movesForm, type Moves } from "./moves";
import { toExercise, totals } from "./summary";

const INTRODUCTION =
  "Click a cell of your positions, or select them with their header row. They need a quantity, and a type, strike and " +
  "expiry or an option symbol. They are valued in the market that the Price view holds.";

type Question = MarketArguments & { readonly positions: Value[][] };

/** Positions in the sheet, valued in the Price view's market. It follows both as they change. */
export function bookView(store: Store, sheet: Sheet, commands: Commands): HTMLElement {
  const positions = new FollowedTable(sheet.workbook, "the positions, with their header row");
  const source = element("p", { class: "hint" });
  const problem = element("p", { class: "problem", role: "status" });
  const [figures, advice, map] = [0, 1, 2].map(() => element("div", { class: "stack" }));
  const progress = element("span", { class: "hint" });
  const reach = movesForm(draw);
  let sheetProblem: string | undefined;

  const followBook = live<Question, ValuedBook>({
    target: figures,
    calculate: (question, signal) => sheet.runner.run("valueBook", question, { signal }),
    show(book) {
      const { date, close } = store.checked.draft!;
      setText(problem, "");
      fill(figures, ...totals(book));
      fill(advice, ...toExercise(book, { date: date && atClose(date, close) }));
      results.hidden = false;
    },
    fail(message) {
      setText(problem, message ?? "");
      fill(figures);
      results.hidden = true;
    },
  });
  const followScenarios = live<Question & Moves, Scenarios>({
    target: map,
    calculate({ spotMoves, volMoves, ...question }, signal) {
      const onProgress = ({ fraction }: Pick<Progress, "fraction">): void =>
        setText(progress, `Calculating… ${Math.floor(100 * fraction)}%`);
      onProgress({ fraction: 0 });
      const asked = { ...question, spotMoves: [spotMoves], volMoves: [volMoves] };
      const done = (): unknown => signal.aborted || setText(progress, "");
      return sheet.runner.run("runScenarios", asked, { signal, onProgress, long: true }).finally(done);
    },
    show: (scenarios) => fill(map, ...heatMap(scenarios)),
    fail(message) {
      setText(progress, "");
      fill(map, element("p", { class: "problem" }, message));
    },
  });

  function draw(): void {
    if (store.settings.view !== "book") {
      // Leaving the view stops a grid that is still being calculated.
      if (progress.textContent) followScenarios(undefined);
      return;
    }
    const { cells } = positions;
    const { draft, problems } = store.checked;
    const question = cells && draft && !sheetProblem ? { ...argumentsOf(draft), positions: cells.values } : undefined;
    const moves = reach.moves();
    followBook(question);
    followScenarios(question && moves && { ...question, ...moves });
    if (cells && !question) setText(problem, sheetProblem ?? `Correct the Price view. ${[...problems.values()][0]}`);
    const market =
      draft && `${draft.spec.name}, spot ${significant(draft.spot!)}${draft.date ? `, ${dayText(draft.date)}` : ""}`;
    const place = cells && `${describeArea(cells.area)}${positions.isFollowed ? "" : ", as last read"}`;
    setText(source, cells ? [place, market].filter(Boolean).join(" · ") : INTRODUCTION);
    start.classList.toggle("primary", !cells);
  }

  async function read(): Promise<undefined> {
    await positions.readSelection();
    await turnTo(store, positions.cells!.area);
    sheetProblem = undefined;
    draw();
  }

  function insert(name: "LEVYBOOK" | "LEVYSCENARIO"): void {
    commands.run(async () => {
      const moves = reach.moves();
      if (!moves) throw new InputError("Correct the days ahead first.");
      const rest = name === "LEVYBOOK" ? [] : [[moves.spotMoves], [moves.volMoves], moves.days || null];
      return insertOverPositions(sheet, name, positions.cells!, argumentsOf(store.checked.draft!), rest);
    });
  }

  const start = button("Read the selection", () => commands.run(read));
  const inserts = element(
    "div",
    { class: "buttons" },
    button("Insert book", () => insert("LEVYBOOK"), { title: "A live table, with a row for each position" }),
    button("Insert scenarios", () => insert("LEVYSCENARIO"), { title: "This grid, as a live table" }),
  );
  const results = element(
    "div",
    { class: "sections", hidden: "" },
    section("To exercise", advice),
    element(
      "section",
      { class: "section" },
      element("div", { class: "row" }, element("h2", {}, "Profit by scenario"), progress),
      reach.element,
      map,
      inserts,
    ),
  );

  store.render(draw);
  keepLooking(
    sheet.workbook,
    async () => {
      const isDue = positions.isFollowed && store.settings.view === "book" && commands.isIdle();
      if (isDue) await positions.refresh();
      return isDue;
    },
    (message) => {
      sheetProblem = message;
      draw();
    },
  );
  const top = element(
    "section",
    { class: "section" },
    element("div", { class: "row" }, element("h2", {}, "Positions"), start),
    source,
    problem,
    figures,
  );
  return element("div", { class: "view" }, element("div", { class: "scrolling" }, top, results));
}
