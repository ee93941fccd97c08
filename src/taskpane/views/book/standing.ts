// What stands between the book and figures that can be trusted: no positions, market or multiplier, or a fit that is not in use.
import { readDraftParams } from "../../../cells/params/read";
import { listWords } from "../../../cells/text";
import { changesSince, isInUse, withFit } from "../../state/last-fit";
import type { Store } from "../../state/store";
import { lacksMarket, SAMPLE_TICKER, tickerName } from "../../state/underlying";
import { button, element, fill, type Child } from "../../ui/dom";
import { dayText } from "../../ui/format";
import type { Account } from "./account";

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

/** For an account that holds nothing of the current ticker. The sample's positions and market go only with each other. */
function strangerCard(store: Store, { place, listings }: Account): Card | undefined {
  const { ticker, account } = store.settings;
  const name = tickerName(ticker);
  if (listings.length > 0)
    return { title: `Nothing under ${name}`, text: `${place} holds other tickers. Choose one above.`, actions: {} };
  if (ticker === SAMPLE_TICKER || account!.ticker === SAMPLE_TICKER) return undefined;
  const take = (): void => store.update({ account: { ...store.settings.account!, ticker: store.settings.ticker } });
  const text = `${place} names no ticker, and was read under ${tickerName(account!.ticker)}.`;
  return { title: `Do these positions go under ${name}?`, text, actions: { "Value them here": take } };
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

function cardsFor(store: Store, account: Account): Card[] {
  const { current, isRead } = account;
  const cards = current
    ? [current.needsMultiplier && multiplierCard(store), marketCard(store)]
    : [isRead && strangerCard(store, account)];
  return cards.flatMap((card) => card || []);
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
    buttons.length > 0 && element("div", { class: "buttons" }, ...buttons),
  );
}

export function standingCards(store: Store): { element: HTMLElement; show(account: Account): void } {
  const view = element("div", { class: "stack", role: "status" });
  let shown = "";
  return {
    element: view,
    show(account) {
      const cards = cardsFor(store, account);
      // Drawing a card again would take the focus from its button.
      if (JSON.stringify(cards) !== shown) fill(view, ...cards.map(cardOf));
      shown = JSON.stringify(cards);
    },
  };
}
