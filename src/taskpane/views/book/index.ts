import { listWords } from "../../../cells/text";
import { atClose } from "../../../cells/times";
import type { Sheet } from "../../sheet/sheet";
import { argumentsOf } from "../../state/check";
import { Problems } from "../../state/problems";
import type { Store } from "../../state/store";
import { lacksMarket } from "../../state/underlying";
import type { BookQuestion, BookRisk } from "../../tasks/book";
import { button, element, fill, setText, type Child } from "../../ui/dom";
import { countOf } from "../../ui/format";
import { tabs } from "../../ui/tabs";
import type { Commands } from "../commands";
import { listedIn } from "../terms";
import { tickerChoice } from "../ticker";
import { Account, typedMultiplier, type Held } from "./account";
import { calculation } from "./calculation";
import { explainPanel } from "./explain";
import { bookForm } from "./form";
import { hedgeFigures } from "./hedge";
import type { Book, Desk, Panel } from "./panel";
import { positionInserts, positionTables, toExercise } from "./positions";
import { profitPanel } from "./profit";
import { scenarioPanel } from "./scenarios";
import { standingCards } from "./standing";

const INTRODUCTION =
  "Click a cell of your positions, or select them with their header row: a broker's whole account as it comes, or a " +
  "table of quantity, type, strike and expiry.";

const TABS = { positions: "Positions", profit: "Profit", scenarios: "Scenarios", explain: "Explain" } as const;

function bookOf({ settings, checked: { draft } }: Store, held: Held): Book | undefined {
  const problems = new Problems();
  typedMultiplier(settings.multiplier, problems);
  if (!draft || held.needsMultiplier || problems.size > 0) return undefined;
  return {
    positions: held,
    question: { ...argumentsOf(draft), positions: held.table, stickiness: Number(settings.stickiness) },
    multiplier: held.multiplier ?? 1,
    unit: held.style === "european" ? "unit" : "share",
  };
}

/** Where the positions are, and what the market that values them holds beside the fields on show. */
function sourceText({ settings, checked: { draft } }: Store, { place, current, isRead }: Account): string {
  if (!current) return settings.account && !isRead ? (place ?? "") : INTRODUCTION;
  const listed = listedIn(settings.inputs);
  const market = draft && ` ${draft.spec.name}, with ${listWords(listed, "and") || "no dividends"}.`;
  return `${countOf(current.positions, "position")} in ${place}.${market ?? ""}`;
}

function problemText({ inputs, checked: { draft, problems } }: Store, { problem, current }: Account): string {
  // The spot and the date have their fields here.
  if (!current || draft || lacksMarket(inputs) || problems.has("S") || problems.has("date")) return problem ?? "";
  return `Correct the market, under Price. ${[...problems.values()][0]}`;
}

/** An account in the sheet, a ticker at a time, each in its own market. It follows both as they change. */
export function bookView(store: Store, sheet: Sheet, commands: Commands): HTMLElement {
  const account = new Account(store, sheet, commands);
  let book: Book | undefined;
  let shownTab: keyof typeof TABS = "positions";
  let shownTicker = store.settings.ticker;
  const desk: Desk = { store, sheet, commands, book: () => book };

  const start = button("Read the selection", () => commands.run(() => account.readSelection()));
  const source = element("p", { class: "hint" });
  const problem = element("p", { class: "problem", role: "status" });
  const cards = standingCards(store);
  const form = bookForm(store);

  const tables = element("div", { class: "stack" });
  const panels: Record<keyof typeof TABS, Panel> = {
    positions: { element: element("div", { class: "stack" }, tables, positionInserts(desk)), draw: () => undefined },
    profit: profitPanel(desk),
    scenarios: scenarioPanel(desk),
    explain: explainPanel(desk),
  };
  const content = element("div", {}, ...Object.values(panels).map((panel) => panel.element));
  const switcher = tabs("Risk", TABS, content, (name) => {
    shownTab = name;
    draw();
    details.scrollIntoView({ block: "nearest" });
  });
  const details = element("section", { class: "section details" }, switcher.element, content);

  let exercise: HTMLDetailsElement | undefined;
  const totals = calculation<BookQuestion, BookRisk>(
    "Book",
    (question, options) => {
      tables.setAttribute("aria-busy", "true");
      return sheet.runner.run("bookRisk", question, options);
    },
    (risk, { stickiness }) => {
      const { date, close } = store.checked.draft!;
      showTables(...positionTables(risk));
      exercise = toExercise(risk.valued, { date: date && atClose(date, close) }, exercise?.open);
      return [...hedgeFigures(risk, stickiness, book!.unit), exercise];
    },
    () => showTables(),
  );

  function showTables(...children: Child[]): void {
    fill(tables, ...children);
    tables.setAttribute("aria-busy", "false");
  }

  function drawFigures(): void {
    const isOnShow = store.settings.view === "book";
    if (isOnShow || !book) totals.follow(book?.question);
    else totals.pause();
    switcher.show(shownTab);
    details.hidden = !book;
    for (const [name, panel] of Object.entries(panels)) {
      panel.element.hidden = name !== shownTab;
      panel.draw(isOnShow && name === shownTab);
    }
  }

  function draw(): void {
    const { ticker, view } = store.settings;
    if (ticker !== shownTicker) {
      // One ticker's figures must not stand under another's name, even faded.
      [shownTicker, book] = [ticker, undefined];
      drawFigures();
    }
    if (view === "book") {
      const { current } = account;
      book = current && bookOf(store, current);
      setText(source, sourceText(store, account));
      setText(problem, problemText(store, account));
      start.classList.toggle("primary", !current && (account.isRead || !store.settings.account));
      form.show(current);
      cards.show(account);
    }
    drawFigures();
  }

  store.render(draw);
  const heading = element(
    "div",
    { class: "row" },
    element("h2", {}, "Book"),
    tickerChoice(store, () => account.listings),
    start,
  );
  const top = element(
    "section",
    { class: "section" },
    heading,
    source,
    form.element,
    problem,
    cards.element,
    totals.element,
  );
  return element("div", { class: "view" }, element("div", { class: "scrolling book" }, top, details));
}
