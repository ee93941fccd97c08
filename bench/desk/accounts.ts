import type { Section } from "../support/section";
import { medianMilliseconds, showTime } from "../support/timing";

const ROWS = 10_000;
const OPTIONS_A_TICKER = 19;

/** Each layout's header, a row of shares, and a row of one option. The figures are text, as in a file that is pasted. */
const LAYOUTS: Record<string, [string[], (ticker: string) => string[], (ticker: string, strike: number) => string[]]> =
  {
    Schwab: [
      [
        "Symbol",
        "Description",
        "Qty (Quantity)",
        "Price",
        "Mkt Val (Market Value)",
        "Cost Basis",
        "Ratings",
        "Asset Type",
      ],
      (ticker) => [ticker, `${ticker} CORP`, "1,200", "$50.00", "$60,000.00", "$58,200.00", "C", "Equity"],
      (ticker, strike) => [
        `${ticker} 06/18/2027 ${strike}.00 C`,
        `CALL ${ticker} CORP $${strike} EXP 06/18/27`,
        "-3",
        `$${strike / 10}`,
        `-$${30 * strike}.00`,
        `-$${31 * strike}.00`,
        "-",
        "Option",
      ],
    ],
    tastytrade: [
      ["Symbol", "Type", "Quantity", "Exp Date", "DTE", "Strike Price", "Call/Put", "Mark"],
      (ticker) => [ticker, "STOCK", "1200", "", "", "", "", "50"],
      (ticker, strike) => [
        `${ticker}   270618C000${strike}000`,
        "OPTION",
        "-3",
        "Jun 18, 2027",
        "78d",
        `${strike}`,
        "Call",
        "1.1",
      ],
    ],
  };

/** TAA, TAB and so on. */
function tickerAt(place: number): string {
  return `T${String.fromCharCode(65 + Math.floor(place / 26), 65 + (place % 26))}`;
}

export const accounts: Section = {
  name: "accounts",
  title: "Reading an account",
  async run(levyput) {
    const tickers = Array.from({ length: ROWS / (OPTIONS_A_TICKER + 1) }, (_, place) => tickerAt(place));
    const rows: string[][] = [];
    for (const [name, [header, shares, option]] of Object.entries(LAYOUTS)) {
      const ladder = (ticker: string): string[][] =>
        Array.from({ length: OPTIONS_A_TICKER }, (_, i) => option(ticker, 40 + i));
      const account = [header, ...tickers.flatMap((ticker) => [shares(ticker), ...ladder(ticker)])];
      rows.push([name, showTime(await medianMilliseconds(() => levyput.LEVYPOSITIONS(account), 3))]);
    }
    const caption = `\`LEVYPOSITIONS\` on ${ROWS.toLocaleString("en-US")} rows in ${tickers.length} underlyings.`;
    return [{ caption, header: ["Layout", "Time"], rows }];
  },
};
