import { paramsRows } from "../../../cells/params/write";
import { InputError } from "../../../engine/errors";
import { MODELS } from "../../../engine/models/registry";
import type { RunOptions } from "../../../functions/background/runner";
import type { Sheet } from "../../sheet/sheet";
import { readMarket } from "../../state/check";
import { specOf } from "../../state/entries";
import { DEFAULT_INPUTS, withTerms } from "../../state/inputs";
import { Problems } from "../../state/problems";
import type { Store } from "../../state/store";
import { button, element, fill, setAvailable, setText } from "../../ui/dom";
import { checkBox, choice, option } from "../../ui/field";
import { messageOf } from "../../ui/notices";
import { progressBar } from "../../ui/progress-bar";
import type { Commands } from "../commands";
import { marketTable } from "../price/market-form";
import { modelChoice } from "../price/model-form";
import { termField } from "../terms";
import { ofCalibration, ofSurface, type Fitted } from "./fitted";
import { quotesStep, type ChosenQuotes } from "./quotes";
import { fitResult } from "./result";

const METHODS = {
  surface: ["Whole chain", "A law and a carry for each expiry, joined into one process that is free of arbitrage."],
  single: [
    "One model",
    "The same parameters for every expiry. They are few, but seldom price a real chain inside its spreads.",
  ],
} as const;

/** The model that a surface takes unless the user chooses another: the one with a ladder of jump sizes. */
const SURFACE_MODEL = MODELS.find(({ ladder }) => ladder)!.name;

/** From quotes in the sheet to a fitted block. The rates, dividends and events are the Price view's. */
export function calibrationView(store: Store, sheet: Sheet, commands: Commands): HTMLElement {
  const quotes = quotesStep(store, sheet, commands, () => {
    const problems = new Problems();
    const market = marketOfQuotes(problems);
    return problems.size === 0 ? market : undefined;
  });
  const result = fitResult(store, sheet, commands, quotes);
  const method = choice(
    "Method",
    Object.entries(METHODS).map(([name, [label]]) => option(name, label)),
    chooseMethod,
  );
  const model = modelChoice(() => undefined);
  const explanation = element("p", { class: "hint" });
  const [outOfTheMoney, fitsMoves] = [
    checkBox("Out-of-the-money quotes only", true),
    checkBox("Fit the events' moves too", true),
  ];
  const dividendYield = termField(store, "q");
  const running = element("div", { class: "stack" });
  const problem = element("p", { class: "problem", role: "status" });
  const start = button("Fit", () => void fit(), { class: "wide" });
  const isSurface = (): boolean => method.select.value === "surface";
  const isTicked = (box: HTMLElement): boolean => box.querySelector("input")!.checked;

  /** The form's market on the day of the quotes. Its spot and date are theirs, and a surface finds its own yields. */
  function marketOfQuotes(problems: Problems): ReturnType<typeof readMarket> {
    const terms = { S: "1", date: String(quotes.date() ?? store.inputs.terms.date), ...(isSurface() && { q: "" }) };
    return readMarket(withTerms(store.inputs, terms), problems);
  }

  function problemsOfMarket(): Problems {
    const problems = new Problems();
    marketOfQuotes(problems);
    return problems;
  }

  async function run({ source, spot, date, ...chosen }: ChosenQuotes, options: RunOptions): Promise<Fitted> {
    const problems = new Problems();
    const market = marketOfQuotes(problems);
    if (problems.size > 0) throw new InputError([...problems.values()][0]);
    const events = isSurface() && isTicked(fitsMoves) ? market.events?.map(({ time }) => ({ time })) : market.events;
    // The rate goes in params, so that the fitted block holds it.
    const draft = { ...market, spec: specOf(model.select.value), values: {}, spot, date, events };
    if (isSurface()) {
      const params = paramsRows({ ...draft, dividendYield: undefined });
      return ofSurface(source, await sheet.runner.run("fitSurfaceTo", { ...chosen, r: 0, params }, options));
    }
    const request = { ...chosen, rate: 0, params: paramsRows(draft), outOfTheMoneyOnly: isTicked(outOfTheMoney) };
    return ofCalibration(source, await sheet.runner.run("calibrate", request, options));
  }

  async function fit(): Promise<void> {
    const controller = new AbortController();
    const { signal } = controller;
    const bar = progressBar(`Fitting ${model.select.value}`, () => {
      controller.abort();
      start.focus();
    });
    setText(problem, "");
    setAvailable(start, false);
    try {
      const chosen = await quotes.chosen();
      const { ticker, inputs } = store.settings;
      fill(running, bar.element);
      bar.element.scrollIntoView({ block: "nearest" });
      const fitted = await run(chosen, { long: true, signal, onProgress: bar.show });
      result.keep(ticker, inputs, chosen, fitted);
    } catch (error) {
      setText(problem, signal.aborted ? "The fit was cancelled." : messageOf(error));
      problem.scrollIntoView({ block: "nearest" });
    }
    fill(running);
    setAvailable(start, true);
  }

  function draw(): void {
    setText(explanation, METHODS[isSurface() ? "surface" : "single"][1]);
    outOfTheMoney.hidden = dividendYield.hidden = isSurface();
    fitsMoves.hidden = !isSurface() || store.inputs.events.length === 0;
    start.classList.toggle("primary", quotes.isRead());
  }

  function chooseMethod(): void {
    const own = store.inputs.model === SURFACE_MODEL ? DEFAULT_INPUTS.model : store.inputs.model;
    model.select.value = isSurface() ? SURFACE_MODEL : own;
    draw();
  }

  chooseMethod();
  store.onChange(draw);
  const tables = (["dividends", "events"] as const).map((name) =>
    marketTable(store, name, () => problemsOfMarket().get(name)),
  );
  const settings = element(
    "section",
    { class: "section", "aria-label": "Fit" },
    element("div", {}, ...tables),
    element("div", { class: "pair" }, method.element, model.element),
    ...[explanation, dividendYield, outOfTheMoney, fitsMoves, start, running, problem],
  );
  return element(
    "div",
    { class: "view" },
    element("div", { class: "scrolling" }, result.element, quotes.element, settings),
  );
}
