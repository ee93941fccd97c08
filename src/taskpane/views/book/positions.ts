import { isFault } from "../../../cells/faults";
import type { BookLine, ValuedBook } from "../../../functions/desk/book";
import { insertOverPositions, insertPositions } from "../../sheet/insert/book";
import type { Schedule } from "../../state/schedule";
import type { BookRisk } from "../../tasks/book";
import { disclosure, element, fill, type Child } from "../../ui/dom";
import { amountsLike, countOf, significant, timeText } from "../../ui/format";
import { scroller, table } from "../../ui/table";
import { adviceInWords } from "../advice";
import { insertRow, type Desk } from "./panel";

/** More rows than this would make the pane slow to draw at each change of the spot. */
const MOST_SHOWN = 300;

/** A small book has room to show its advice unfolded. */
const FEW_POSITIONS = 20;

function expiryText({ expiry, expiryDate }: Pick<BookLine, "expiry" | "expiryDate">): string {
  return timeText(expiryDate ?? expiry!);
}

/** "-10 × 85 call, 20 Mar 2026". */
function positionName(line: BookLine): string {
  const { quantity, strike, type } = line;
  if (type === "shares") return `${quantity.toLocaleString("en-US")} shares`;
  return `${significant(quantity)} × ${significant(strike!, 8)} ${type}, ${expiryText(line).replaceAll(" ", "\u00a0")}`;
}

/** Named rows of numbers, each column to its own decimals. */
function amountTable(label: string, header: string[], rows: readonly (readonly [string, ...number[]])[]): HTMLElement {
  const writers = header.slice(1).map((_, at) => amountsLike(rows.map((row) => Number(row[at + 1]))));
  const texts = rows.map(([name, ...values]) => [name, ...values.map((value, at) => writers[at](value))]);
  const box = scroller(label);
  box.classList.add("amounts");
  fill(box, table(label, header, texts));
  return box;
}

function others(count: number): Child {
  return (
    count > MOST_SHOWN &&
    element("p", { class: "hint" }, `And ${count - MOST_SHOWN} more. Insert the book to see them all.`)
  );
}

export function positionTables({ valued, hedge }: BookRisk): Child[] {
  const rows = valued.lines.flatMap((line, at) => {
    const greeks = hedge.lines[at];
    return isFault(line) || isFault(greeks)
      ? []
      : [[positionName(line), line.value, greeks.delta, greeks.vega] as const];
  });
  const expiries = hedge.expiries.map((one) => [expiryText(one), one.delta, one.gamma, one.vega] as const);
  if (hedge.shares.delta !== 0) expiries.push(["Shares", hedge.shares.delta, 0, 0]);
  return [
    amountTable("Positions", ["Position", "Value", "Delta", "Vega"], rows.slice(0, MOST_SHOWN)),
    others(rows.length),
    amountTable("Risk by expiry", ["Expiry", "Delta", "Gamma", "Vega"], expiries),
  ];
}

/** The options that their holder should exercise, if there are any. In a short position, that is the other side. */
export function toExercise(
  { lines }: ValuedBook,
  calendar: Pick<Schedule, "date">,
  isOpen = lines.length <= FEW_POSITIONS,
): HTMLDetailsElement | undefined {
  const due = lines.filter(
    (line): line is BookLine => !isFault(line) && line.advice !== undefined && line.advice !== "hold",
  );
  if (due.length === 0) return undefined;
  const items = due.slice(0, MOST_SHOWN).map((line) => {
    const words = adviceInWords(
      { ...line, type: line.type as "put" | "call", strike: line.strike!, advice: line.advice! },
      calendar,
    );
    const forShort = `Expect assignment. Its holder should ${words[0].toLowerCase()}${words.slice(1)}`;
    return element("li", {}, element("strong", {}, positionName(line)), line.quantity < 0 ? forShort : words);
  });
  const list = element(
    "ul",
    { class: "exercise scroller", tabindex: 0, "aria-label": "Options to exercise" },
    ...items,
  );
  const view = disclosure(
    `${countOf(due.length, "position")} to exercise, or to be assigned`,
    list,
    others(due.length),
  );
  view.className = "alert warning";
  view.open = isOpen;
  return view;
}

export function positionInserts(desk: Desk): HTMLElement {
  const { sheet } = desk;
  return insertRow(
    desk,
    [
      "Hedge",
      "A live LEVYHEDGE, with a row for each position",
      ({ positions, question }) =>
        insertOverPositions(sheet, "LEVYHEDGE", positions, question, { rest: [question.stickiness] }),
    ],
    [
      "Expiries",
      "A live LEVYHEDGE, with a row for each expiry",
      ({ positions, question }) =>
        insertOverPositions(sheet, "LEVYHEDGE", positions, question, { rest: [question.stickiness, "expiry"] }),
    ],
    [
      "Book",
      "A live LEVYBOOK: values, advice and the model's own Greeks",
      ({ positions, question }) => insertOverPositions(sheet, "LEVYBOOK", positions, question, { rest: [] }),
    ],
    [
      "Positions",
      "A live LEVYPOSITIONS: the account as it was read",
      ({ positions }) => insertPositions(sheet, positions),
    ],
  );
}
