import { listWords } from "../../../cells/text";
import type { Verdict } from "../../../engine/fit/quotes/quality";
import { element } from "../../ui/dom";

const LOOKS: Readonly<Record<Verdict, { title: string; tone: string }>> = {
  good: { title: "A good fit", tone: "success" },
  fair: { title: "A fair fit: use it with care", tone: "warning" },
  poor: { title: "A poor fit: do not mark with it", tone: "error" },
};

/** The fit's own sentence opens with the verdict, which the card has as its title. */
function withoutVerdict(sentence: string): string {
  return sentence.replace(/^\w+ fit: (.)/, (_, first: string) => first.toUpperCase());
}

/** In place of the verdict, once the fit's inputs have changed. */
export function outdatedCard(changes: readonly string[]): HTMLElement {
  return element(
    "div",
    { class: "verdict warning" },
    element("h2", {}, "This fit is out of date"),
    element("p", {}, `It was made before a change of the ${listWords(changes, "and")}. Fit again.`),
  );
}

/** What a trader needs before any chart: whether to trust the fit, and each doubt about it. */
export function verdictCard(verdict: Verdict, summary: string, doubts: readonly string[]): HTMLElement {
  const { title, tone } = LOOKS[verdict];
  return element(
    "div",
    { class: `verdict ${tone}` },
    element("h2", {}, title),
    element("p", {}, withoutVerdict(summary)),
    doubts.length > 0 && element("ul", {}, ...doubts.map((doubt) => element("li", {}, withoutVerdict(doubt)))),
  );
}
