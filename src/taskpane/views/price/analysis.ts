import { boundaryFigure, edgesOf } from "../../charts/boundary-figure";
import { createChart } from "../../charts/chart";
import type { Figure } from "../../charts/figure";
import { smileFigure, valueFigure } from "../../charts/figures";
import { check } from "../../state/check";
import type { Schedule } from "../../state/schedule";
import { DISPLAYS, type Display } from "../../state/settings";
import type { Store } from "../../state/store";
import type { PaneRunner } from "../../tasks";
import type { Comparison } from "../../tasks/curves";
import { disclosure, element, fill, setText } from "../../ui/dom";
import { live } from "../../ui/live";
import { scroller } from "../../ui/table";
import { tabs } from "../../ui/tabs";
import { boundaryTable, greeksList } from "../tables";
import { pinControls } from "./pins";

interface Question extends Comparison {
  readonly display: Display;
  readonly schedule: Schedule;
  readonly withPaper: boolean;
  readonly isEuropean: boolean;
}

interface Answer {
  readonly figure?: Figure;
  /** The boundary as a table, which is made only if it is asked for. */
  readonly points?: () => HTMLElement[];
  readonly greeks?: HTMLElement;
  readonly note?: string;
}

async function answer(runner: PaneRunner, question: Question, signal: AbortSignal): Promise<Answer> {
  const { current, display, schedule } = question;
  if (display === "value")
    return { figure: valueFigure(await runner.run("valueCurves", question, { signal }), current) };
  if (display === "smile") return { figure: smileFigure(await runner.run("smiles", question, { signal }), current) };
  if (display === "greeks") {
    return { greeks: greeksList((await runner.run("risk", current, { signal })).greeks) };
  }
  if (question.isEuropean) return { note: "A European option cannot be exercised early, so it has no boundary." };
  const boundaries = await runner.run("boundaries", question, { signal });
  const own = edgesOf(current.n > 0 ? boundaries.paper! : boundaries.limit!, schedule);
  if (own.every(({ critical }) => critical === undefined)) {
    return {
      note: `Early exercise of this ${current.type} does not pay at any likely spot, so it has no boundary to draw.`,
    };
  }
  const figure = boundaryFigure(boundaries, current, schedule);
  return { figure, points: () => boundaryTable(own, figure.x) };
}

/** The three charts and the Greeks, in a panel of fixed height. Only the one on show is calculated. */
export function analysisView(store: Store, runner: PaneRunner): { element: HTMLElement; points: HTMLElement } {
  const chart = createChart();
  const pins = pinControls(store);
  const note = element("p", { class: "hint note" });
  const greeks = element("div");
  const pointRows = scroller("Boundary points");
  const points = disclosure("Boundary points as a table", pointRows);
  const panel = element("div", { class: "display" }, chart.element, greeks, note);
  const switcher = tabs("Charts and Greeks", DISPLAYS, panel, (display) => store.update({ display }));
  let pointsOf: Answer["points"];

  const drawPoints = (): void => fill(pointRows, ...(pointsOf && points.open ? pointsOf() : []));
  points.addEventListener("toggle", drawPoints);

  function show(shown: Answer): void {
    chart.element.hidden = !shown.figure;
    greeks.hidden = !shown.greeks;
    fill(greeks, shown.greeks);
    setText(note, shown.note ?? "");
    if (shown.figure) chart.show(shown.figure);
    pointsOf = shown.points;
    points.hidden = !pointsOf;
    drawPoints();
  }

  const follow = live<Question, Answer>({
    target: panel,
    calculate: (question, signal) => answer(runner, question, signal),
    show,
    fail: (message) => show({ note: message ?? "Nothing to show until the inputs are sound." }),
  });

  show({ note: "Calculating…" });
  store.render(() => {
    const { display, view } = store.settings;
    const { request: current, schedule } = store.checked;
    switcher.show(display);
    if (view !== "price") return;
    const pinned = display === "greeks" ? [] : store.settings.pins.flatMap((pin) => check(pin).request ?? []);
    const withPaper = display === "boundary" && (store.form === "paper" || Boolean(current?.n));
    follow(
      current &&
        schedule && {
          display,
          current,
          schedule,
          withPaper,
          isEuropean: store.inputs.terms.style === "european",
          pins: pinned,
        },
    );
  });

  const heading = element("div", { class: "row" }, switcher.element, pins.button);
  return { element: element("section", { class: "analysis" }, heading, panel, pins.list), points };
}
