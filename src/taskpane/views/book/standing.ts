// What stands between the book and figures that can be trusted: no market, no multiplier, or a fit that is not in use.
import { readDraftParams } from "../../../cells/params/read";
import { listWords } from "../../../cells/text";
import { changesSince, isInUse, withFit } from "../../state/last-fit";
import type { Store } from "../../state/store";
import { lacksMarket } from "../../state/underlying";
import { button, element, fill, type Child } from "../../ui/dom";
import { dayText } from "../../ui/format";
import type { Held } from "./account";

interface Card {
  readonly title: string;
  readonly text: string;
  readonly actions: Readonly<Record<string, () => void>>;
}

function multiplierCard(store: Store): Card {
  const answer = (multiplier: string) => (): void => store.update({ multiplier });
  return {
    title: "How many shares is one option on?",
    text: "The table does not say, and the hedge depends on it. Choose, or type another multiplier above.",
    actions: { "100 shares": answer("100"), "1 share": answer("1") },
  };
}

function marketCard(store: Store): Card | undefined {
  const { ticker, inputs, fit } = store.settings;
  const open = (view: "price" | "calibrate") => (): void => store.update({ view });
  if (fit) {
    const [changes, isUsed] = [changesSince(fit, inputs), isInUse(fit, inputs)];
    const { date } = readDraftParams(fit.fitted);
    const name = date === undefined ? "The last fit" : `The fit of ${dayText(date)}`;
    if (isUsed && changes.length > 0) {
      const text = `It was made before a change of the ${listWords(changes, "and")}.`;
      return { title: `${name} is out of date`, text, actions: { "Fit again": open("calibrate") } };
    }
    if (isUsed && fit.verdict === "poor") {
      return { title: `${name} is poor`, text: "These figures rest on it.", actions: { "See why": open("calibrate") } };
    }
    if (!isUsed && changes.length === 0 && fit.verdict !== "poor") {
      const use = (): void => store.update({ inputs: withFit(store.inputs, store.settings.fit!) });
      return {
        title: `${name} is not in use`,
        text: "The book takes its market from the Price view.",
        actions: { "Use the fit": use },
      };
    }
  }
  if (lacksMarket(inputs)) {
    const text = "Fit its option chain, or type a spot, a date and a volatility.";
    return {
      title: `${ticker} has no market yet`,
      text,
      actions: { "Fit a chain": open("calibrate"), "Type it": open("price") },
    };
  }
  return undefined;
}

function cardOf({ title, text, actions }: Card): Child {
  const buttons = Object.entries(actions).map(([label, act], at) =>
    button(label, act, { class: at === 0 ? "primary" : undefined }),
  );
  return element(
    "div",
    { class: "verdict warning" },
    element("h2", {}, title),
    element("p", {}, text),
    element("div", { class: "buttons" }, ...buttons),
  );
}

export function standingCards(store: Store): { element: HTMLElement; show(held: Held | undefined): void } {
  const view = element("div", { class: "stack", role: "status" });
  let shown = "";
  return {
    element: view,
    show(held) {
      const cards = [held?.needsMultiplier && multiplierCard(store), held && marketCard(store)].flatMap(
        (card) => card || [],
      );
      // Drawing a card again would take the focus from its button.
      if (JSON.stringify(cards) !== shown) fill(view, ...cards.map(cardOf));
      shown = JSON.stringify(cards);
    },
  };
}
