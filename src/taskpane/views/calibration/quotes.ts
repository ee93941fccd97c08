import type { ChainSurvey } from "../../../cells/fits/request";
import { formatDate, readDate } from "../../../cells/dates";
import { isBlank } from "../../../cells/grid";
import { parseNumber, readPositive } from "../../../cells/numbers";
import type { MarketLabels } from "../../../cells/params/read";
import { InputError } from "../../../engine/errors";
import type { Sheet } from "../../sheet/sheet";
import { Problems } from "../../state/problems";
import type { Store } from "../../state/store";
import { NO_TICKER, SAMPLE_TICKER } from "../../state/underlying";
import { button, element, fill, setText } from "../../ui/dom";
import { field, fieldGrid, type Field } from "../../ui/field";
import { countOf, significant } from "../../ui/format";
import { live } from "../../ui/live";
import { messageOf } from "../../ui/notices";
import { describeArea } from "../../workbook/address";
import type { Commands } from "../commands";
import { termField } from "../terms";
import { tickerChoice, turnTo } from "../ticker";
import { SheetChain, type Quotes } from "./chain";
import { expiryList } from "./expiries";

const INTRODUCTION = "Click a cell of an option chain, or select all of it with its headers, as the vendor gave it.";
const BORROWED_SPOT = "The quotes give no spot, so this one is the Price view's. Check it.";
/** A stock seldom moves by this factor between two chains. */
const FARTHEST_SPOT = 1.5;

const isReal = (ticker: string): boolean => ticker !== NO_TICKER && ticker !== SAMPLE_TICKER;

/** What the user knows and the quotes may not say. */
interface Known {
  readonly spot?: number;
  readonly date?: number;
}

export interface ChosenQuotes extends Known {
  readonly quotes: Quotes;
  /** Undefined for all of them. */
  readonly expiries: string[] | undefined;
}

export interface QuotesStep {
  readonly element: HTMLElement;
  isRead(): boolean;
  /** What has changed since these quotes were chosen, such as "spot". Nothing, while no quotes are read. */
  changesSince(chosen: ChosenQuotes | undefined): string[];
  /** What they hold, with the date as typed or as they give it. */
  survey(): ChainSurvey | undefined;
  /** The quotes as they are now. It rejects with an InputError that says what is still to be done. */
  chosen(): Promise<ChosenQuotes>;
}

/** Reads the quotes from the sheet, says what they hold, and lets the user choose among their expiries. */
export function quotesStep(
  store: Store,
  sheet: Sheet,
  commands: Commands,
  marketNow: () => MarketLabels | undefined,
): QuotesStep {
  const found = element("p", { class: "hint", role: "status" }, INTRODUCTION);
  const notes = element("div", { class: "stack hint" });
  const caution = element("p", { class: "hint" });
  const expiries = expiryList();
  const texts = { S: "", date: "" };
  const known = (name: keyof typeof texts, label: string, hint: string): Field =>
    field({ name: `quotes-${name}`, label, hint, onInput: (text) => update({ [name]: text }) });
  const fields = {
    S: known("S", "Spot S", "Blank takes the quotes' own"),
    date: known("date", "Quote date", "Needed if expiries are dates and the quotes give none"),
  };
  const grid = fieldGrid(fields.S.element, fields.date.element, termField(store, "r"));
  const details = element("div", { class: "stack", hidden: "" }, notes, grid, caution, expiries.element);
  /** The chain that was read, and the ticker whose quotes are taken from it. */
  let source: { chain: SheetChain; ticker: string } | undefined;
  let quotes: Quotes | undefined;
  let readings = 0;
  let typed: Known | undefined;
  let surveyed: ChainSurvey | undefined;

  const follow = live<Known & { readings: number; market?: MarketLabels }, ChainSurvey>({
    target: found,
    calculate: ({ spot, date, market }, signal) =>
      sheet.runner.run("survey", { quotes: quotes!.values, spot, date, market }, { signal }),
    show(survey) {
      const dropped = survey.dropped > 0 ? `, and ${survey.dropped} that cannot be used` : "";
      setText(found, `${describeArea(quotes!.area)} has ${countOf(survey.usable, "usable quote")}${dropped}.`);
      fill(notes, ...survey.notes.map((note) => element("p", {}, note)));
      fields.S.suggest(survey.spot === undefined ? "needed" : significant(survey.spot, 7));
      fields.date.suggest(survey.date === undefined ? "none" : formatDate(survey.date).slice(0, 10));
      expiries.show(survey);
      surveyed = survey;
      store.update({});
    },
    fail(message) {
      setText(found, message ?? "");
      fill(notes);
      expiries.show();
    },
  });

  function update(changes: Partial<typeof texts>): void {
    Object.assign(texts, changes);
    const problems = new Problems();
    const spot = problems.read("S", () => (isBlank(texts.S) ? undefined : readPositive(texts.S, "S")));
    const date = problems.read("date", () => (isBlank(texts.date) ? undefined : readDate(texts.date, "date")));
    for (const name of ["S", "date"] as const) fields[name].show(texts[name], problems.get(name));
    typed = problems.size > 0 ? undefined : { spot, date };
    store.update({});
  }

  function survey(): void {
    if (!quotes || store.settings.view !== "calibrate") return;
    const market = marketNow();
    follow(typed && { ...typed, readings, market: market && { ...market, date: undefined, events: undefined } });
  }

  async function take(chain: SheetChain): Promise<undefined> {
    const taken = (source = { chain, ticker: store.settings.ticker });
    const own = await chain.quotesOf(taken.ticker);
    const { spot } = await sheet.runner.run("survey", { quotes: own.values });
    if (source !== taken) return;
    quotes = own;
    readings++;
    const isAssumed = chain.listings.length === 0 && isReal(taken.ticker);
    const cautions = [
      isAssumed && `The quotes name no ticker, and are taken as ${taken.ticker}'s.`,
      spot === undefined && BORROWED_SPOT,
    ];
    setText(caution, cautions.filter(Boolean).join(" "));
    details.hidden = false;
    start.classList.remove("primary");
    update({ S: spot === undefined ? store.inputs.terms.S : "", date: "" });
  }

  /** Quotes that name no ticker are taken as the current one's, unless their spot shows that they cannot be. */
  async function isAnotherStock(chain: SheetChain): Promise<boolean> {
    const { ticker, inputs } = store.settings;
    const own = parseNumber(inputs.terms.S);
    if (!isReal(ticker) || !own) return false;
    const { spot = own } = await sheet.runner.run("survey", { quotes: (await chain.quotesOf(ticker)).values });
    return Math.max(spot / own, own / spot) > FARTHEST_SPOT;
  }

  async function read(): Promise<undefined> {
    const chain = new SheetChain(sheet);
    await chain.readSelection();
    const before = source?.chain;
    const { listings } = chain;
    forget();
    await turnTo(store, chain.area, listings.find(({ ticker }) => ticker === store.settings.ticker) ?? listings[0]);
    if (listings.length === 0 && (await isAnotherStock(chain))) store.choose({ ticker: NO_TICKER });
    // Reading the same cells again leaves their fit up to date.
    return take(before?.holdsTheSameAs(chain) ? before : chain);
  }

  function forget(): void {
    source = quotes = surveyed = undefined;
    follow(undefined);
    setText(found, INTRODUCTION);
    details.hidden = true;
    start.classList.add("primary");
  }

  /** One ticker's quotes are never fitted in another's market. */
  function turn({ chain }: NonNullable<typeof source>): void {
    forget();
    if (!chain.listings.some(({ ticker }) => ticker === store.settings.ticker)) return;
    take(chain).catch((error) => setText(found, messageOf(error)));
  }

  store.onChange(() => (source && source.ticker !== store.settings.ticker ? turn(source) : survey()));
  const start = button("Read the selection", () => commands.run(read), { class: "primary" });
  const tickers = tickerChoice(store, () => source?.chain.listings ?? []);
  const heading = element("div", { class: "row" }, element("h2", {}, "Quotes"), tickers, start);
  return {
    element: element("section", { class: "section" }, heading, found, details),
    isRead: () => quotes !== undefined,
    changesSince(chosen) {
      if (!quotes) return [];
      if (chosen?.quotes !== quotes) return ["quotes"];
      return (["spot", "date"] as const).filter((name) => !typed || typed[name] !== chosen[name]);
    },
    survey: () => surveyed,
    async chosen() {
      if (!source || !quotes) throw new InputError("Select the quotes in the sheet, and choose Read the selection.");
      if (!typed) throw new InputError("Correct the spot or the quote date first.");
      const ticked = expiries.ticked();
      if (ticked?.length === 0) throw new InputError("Tick at least one expiry.");
      const taken = source;
      await taken.chain.refresh();
      const own = await taken.chain.quotesOf(taken.ticker);
      if (source !== taken) throw new InputError("The ticker has changed. Choose Fit again.");
      return { quotes: (quotes = own), expiries: ticked, ...typed };
    },
  };
}
