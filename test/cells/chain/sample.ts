import { formatDate, serialOf } from "../../../src/cells/dates";
import { LEVYCHAIN } from "../../../src/functions/worksheet/chain";
import { blackScholesPrice } from "../../engine/oracles";

export const TODAY = serialOf(2026, 3, 2);
export const SPOT = 50;
export const EXPIRIES = [serialOf(2026, 3, 20), serialOf(2026, 6, 5)];
export const STRIKES = [45, 47.5, 50, 52.5, 55];

/** With no rate and no yield, a European price is the American one too. */
export function quote(type, strike, expiry) {
  const terms = { type, strike, spot: SPOT, expiry: (expiry - TODAY) / 365, rate: 0, dividendYield: 0 };
  const cents = Math.round(100 * blackScholesPrice({ ...terms, volatility: 0.4 }));
  const symbol = `XYZ${formatDate(expiry).slice(2).replace(/-/g, "")}${type[0].toUpperCase()}${`${1000 * strike}`.padStart(8, "0")}`;
  return { type, strike, expiry, symbol, bid: (cents - 2) / 100, ask: (cents + 2) / 100, mid: cents / 100 };
}

export const PAIRS = EXPIRIES.flatMap((expiry) =>
  STRIKES.map((strike) => ({ strike, expiry, call: quote("call", strike, expiry), put: quote("put", strike, expiry) })),
);
export const QUOTES = PAIRS.flatMap(({ call, put }) => [call, put]);

export function longTable(quotes = QUOTES, writeDate = (serial): unknown => serial): unknown[][] {
  return [
    ["Type", "Strike", "Expiry", "Bid", "Ask"],
    ...quotes.map(({ type, strike, expiry, bid, ask }) => [type, strike, writeDate(expiry), bid, ask]),
  ];
}

export function monthFirst(serial) {
  const [year, month, day] = formatDate(serial).split("-");
  return `${month}/${day}/${year}`;
}

export function dayFirst(serial) {
  return formatDate(serial).split("-").reverse().join("/");
}

/** LEVYCHAIN's rows, by name. */
export function tidy(range, date?, style?, ticker?) {
  const [, ...rows] = LEVYCHAIN(range, date, style, ticker) as never[][];
  return rows.map(([type, strike, expiry, years, bid, ask, mid, spot, quoteDate, unfit, note]) => {
    return { type, strike, expiry, years, bid, ask, mid, spot, quoteDate, unfit, note };
  });
}
