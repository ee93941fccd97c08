import type { Positions } from "../../sheet/insert/book";
import type { Sheet } from "../../sheet/sheet";
import type { Store } from "../../state/store";
import type { BookQuestion } from "../../tasks/book";
import { button, element } from "../../ui/dom";
import { choice, option, type Choice } from "../../ui/field";
import type { Command, Commands } from "../commands";

/** The current ticker's positions, in a market that is sound. */
export interface Book {
  readonly positions: Positions;
  readonly question: BookQuestion;
  /** That of its options, or of most of them. */
  readonly multiplier: number;
  /** What its delta is counted in. */
  readonly unit: "share" | "unit";
}

/** What each part of the Book view works with. */
export interface Desk {
  readonly store: Store;
  readonly sheet: Sheet;
  readonly commands: Commands;
  book(): Book | undefined;
}

/** One of the view's tabs. Only the one on show is calculated. */
export interface Panel {
  readonly element: HTMLElement;
  draw(isOnShow: boolean): void;
}

/** A row of buttons that write live formulas. Each has its text, what it writes, and its command. */
export function insertRow(
  { commands, book }: Desk,
  ...inserts: [text: string, title: string, insert: (book: Book) => ReturnType<Command>][]
): HTMLElement {
  const buttons = inserts.map(([text, title, insert]) => {
    const label = `Insert ${text.toLowerCase()}`;
    return button(inserts.length > 1 ? text : label, () => commands.run(() => insert(book()!)), {
      title,
      "aria-label": label,
    });
  });
  const lead = inserts.length > 1 && element("span", { class: "hint", "aria-hidden": "true" }, "Insert");
  return element("div", { class: "inserts" }, lead, ...buttons);
}

/** How far something moves either way, in per cent or in points. It starts at 10. */
export function reachChoice(label: string, unit: string, sizes: number[], onChange: () => void): Choice {
  const made = choice(
    label,
    sizes.map((size) => option(String(size), `± ${size}${unit}`)),
    onChange,
  );
  made.select.value = "10";
  return made;
}

export function spotReachChoice(onChange: () => void): Choice {
  return reachChoice("Spot moves", "%", [2, 5, 10, 25, 50], onChange);
}
