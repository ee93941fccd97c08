import { listWords } from "../../cells/text";
import { isSampleArea } from "../state/sample-areas";
import type { Store } from "../state/store";
import { NO_TICKER, SAMPLE_TICKER, tickerName, type Listing, type Underlying } from "../state/underlying";
import { ask } from "../ui/confirm";
import { element, fill } from "../ui/dom";
import { option } from "../ui/field";
import { describeArea } from "../workbook/address";
import type { Area } from "../workbook/workbook";
import { listedIn } from "./terms";

/** What a market holds that belongs to one stock, in words. */
function belongingsOf({ inputs, link, fit }: Underlying): string[] {
  return [...listedIn(inputs), ...(fit ? ["a fit"] : []), ...(link ? [`the block in ${describeArea(link)}`] : [])];
}

/** A market that was typed before any ticker was known may be the new ticker's, and only the user can say. */
async function isNamedNow(store: Store, { ticker }: Listing): Promise<boolean> {
  const belongings = belongingsOf(store.settings);
  if (store.settings.ticker !== NO_TICKER || store.underlying(ticker) || belongings.length === 0) return false;
  const text = `The pane holds ${listWords(belongings, "and")}, under no ticker.`;
  return ask({ title: `Is this the market of ${ticker}?`, text, yes: `Use it for ${ticker}`, no: "Start afresh" });
}

function nameTicker(store: Store, ticker: string): void {
  const { account } = store.settings;
  store.update({ ticker, account: account?.ticker === NO_TICKER ? { ...account, ticker } : account });
}

/**
 * Turns to the ticker of cells that were just read: the one that they name, or else the current one. The sample's
 * market serves only the sample's own cells.
 */
export async function turnTo(store: Store, area: Area, named?: Listing): Promise<void> {
  if (named && (await isNamedNow(store, named))) nameTicker(store, named.ticker);
  else if (named) store.choose(named);
  else if (isSampleArea(area) && store.underlying(SAMPLE_TICKER)) store.choose({ ticker: SAMPLE_TICKER });
  else if (store.settings.ticker === SAMPLE_TICKER) store.choose({ ticker: NO_TICKER });
}

/** Chooses among the tickers that the pane knows, and any that are `offered`. It is hidden while none has a name. */
export function tickerChoice(store: Store, offered: () => readonly Listing[] = () => []): HTMLElement {
  const select = element("select", { class: "ticker", "aria-label": "Ticker", title: "Each has its own market" });
  let shown = "";
  select.addEventListener("change", () =>
    store.choose(offered().find(({ ticker }) => ticker === select.value) ?? { ticker: select.value }),
  );
  store.render(() => {
    const named = [...offered(), ...store.underlyings].map(({ ticker }) => ticker).filter((one) => one !== NO_TICKER);
    const tickers = [...new Set(named.sort()), NO_TICKER];
    if (String(tickers) !== shown) fill(select, ...tickers.map((ticker) => option(ticker, tickerName(ticker))));
    shown = String(tickers);
    select.value = store.settings.ticker;
    select.hidden = named.length === 0;
  });
  return select;
}
