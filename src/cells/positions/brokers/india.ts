import type { Broker } from "../row";

/** Zerodha and India's other brokers head the last price LTP. Their tickers may look American, and they count in units. */
export const india: Broker = (rows, headings) =>
  headings.includes("ltp") ? rows.map((row) => ({ ...row, isIndian: true })) : rows;
