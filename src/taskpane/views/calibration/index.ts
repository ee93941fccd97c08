import type { MarketLabels } from "../../../cells/params/read";
import { InputError } from "../../../engine/errors";
import { SURFACE_MODEL } from "../../../engine/models/registry";
import { CancelledError } from "../../../functions/background/errors";
import type { Sheet } from "../../sheet/sheet";
import { readMarket } from "../../state/check";
import { specOf } from "../../state/entries";
import { DEFAULT_INPUTS, withTerms } from "../../state/inputs";
import { Problems } from "../../state/problems";
import type { Store } from "../../state/store";
import { lacksMarket } from "../../state/underlying";
import { button, element, setAvailable, setText } from "../../ui/dom";
import { checkBox, choice, option } from "../../ui/field";
import { messageOf } from "../../ui/notices";
import type { Commands } from "../commands";
import { modelChoice } from "../price/model-form";
import { usualHorizon, type Horizon } from "../price/repeat";
import { clockChoice, termField } from "../terms";
import type { FitRequest } from "./fitted";
import { fitOneModel, fitWholeChain, trySuggestion } from "./fitting";
import { quotesStep, type ChosenQuotes } from "./quotes";
import { fitResult } from "./result";
import { scheduleView } from "./schedule";

const METHODS = {
  surface: ["Whole chain", "A law and a carry for each expiry, joined into one process that is free of arbitrage."],
  single: [
    "One model",
    "The same parameters for every expiry. They are few, but seldom price a real chain inside its spreads.",
  ],
} as const;

/** From quotes in the sheet to a fitted block. The rates, dividends and events are the Price view's. */
export function calibrationView(store: Store, sheet: Sheet, commands: Commands): HTMLElement {
  const quotes = quotesStep(store, sheet, commands, () => {
    const { market, problems } = marketOfQuotes();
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
  const [outOfTheMoney, moves] = [
    checkBox("Out-of-the-money quotes only", true),
    checkBox("Fit the events' moves too", true),
  ];
  const dividendYield = termField(store, "q");
  const problem = element("p", { class: "problem", role: "status" });
  const start = button("Fit", () => void fit(), { class: "wide" });
  let drawnFor = { inputs: store.inputs, survey: quotes.survey() };
  const isSurface = (): boolean => method.select.value === "surface";
  const isTicked = (box: HTMLElement): boolean => box.querySelector("input")!.checked;
  const fitsMoves = (): boolean => isSurface() && isTicked(moves);

  /** The form's market on the day of the quotes. Its spot and date are theirs, and a surface finds its own yields. */
  function marketOfQuotes(): { market: MarketLabels; problems: Problems } {
    const problems = new Problems();
    const date = String(quotes.survey()?.date ?? store.inputs.terms.date);
    const market = readMarket(withTerms(store.inputs, { S: "1", date, ...(isSurface() && { q: "" }) }), problems);
    return { market, problems };
  }

  function requestFor(chosen: ChosenQuotes): FitRequest {
    const { market, problems } = marketOfQuotes();
    if (problems.size > 0) throw new InputError([...problems.values()][0]);
    const events = fitsMoves() ? market.events?.map(({ time }) => ({ time })) : market.events;
    const dividendYield = isSurface() ? undefined : market.dividendYield;
    const { spot, date } = chosen;
    return {
      chosen,
      given: { ...market, spec: specOf(model.select.value), values: {}, spot, date, events, dividendYield },
    };
  }

  async function fit(): Promise<void> {
    setText(problem, "");
    setAvailable(start, false);
    try {
      const request = requestFor(await quotes.chosen());
      const { ticker, inputs } = store.settings;
      const fitted = await (isSurface()
        ? fitWholeChain(sheet.runner, request)
        : fitOneModel(sheet.runner, request, isTicked(outOfTheMoney)));
      result.keep(ticker, inputs, fitted);
      const better = await trySuggestion(sheet.runner, fitted);
      if (better) result.keep(ticker, inputs, better);
    } catch (error) {
      setText(problem, error instanceof CancelledError ? "The fit was cancelled." : messageOf(error));
      problem.scrollIntoView({ block: "nearest" });
    }
    setAvailable(start, true);
  }

  function draw(): void {
    // A complaint about the form or the quotes goes once either has changed.
    if (drawnFor.inputs !== store.inputs || drawnFor.survey !== quotes.survey()) setText(problem, "");
    drawnFor = { inputs: store.inputs, survey: quotes.survey() };
    setText(explanation, METHODS[isSurface() ? "surface" : "single"][1]);
    outOfTheMoney.hidden = dividendYield.hidden = isSurface();
    moves.hidden = !isSurface() || store.inputs.events.length === 0;
    start.classList.toggle("primary", quotes.isRead());
  }

  function chooseMethod(): void {
    const hasOwn = !lacksMarket(store.inputs) && !specOf(store.inputs.model).ladder;
    model.select.value = isSurface() ? SURFACE_MODEL.name : (hasOwn ? store.inputs : DEFAULT_INPUTS).model;
    store.update({});
  }

  function horizon(): Horizon {
    const years = quotes.survey()?.expiries.at(-1)?.years;
    return years === undefined ? usualHorizon(store) : { ...marketOfQuotes().market, years };
  }

  model.select.value = SURFACE_MODEL.name;
  moves.addEventListener("change", () => store.update({}));
  store.render(draw);
  const settings = element(
    "section",
    { class: "section", "aria-label": "Fit" },
    scheduleView(store, { market: marketOfQuotes, horizon, fitsMoves }),
    clockChoice(store),
    element("div", { class: "pair" }, method.element, model.element),
    ...[explanation, dividendYield, outOfTheMoney, moves, start, problem],
  );
  return element(
    "div",
    { class: "view" },
    element("div", { class: "scrolling" }, result.element, quotes.element, settings),
  );
}
