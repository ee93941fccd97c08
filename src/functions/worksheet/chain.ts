import { readChain } from "../../cells/chain/read";
import { readStyle, readTicker } from "../../cells/choices";
import { readDate } from "../../cells/dates";
import { isBlankOrZero, singleCell } from "../../cells/grid";
import { table } from "../../cells/table";
import { quotes } from "../arguments";
import { worksheetFunction } from "../definition";

const HEADER = [
  "Type",
  "Strike",
  "Expiry (date)",
  "T (years)",
  "Bid",
  "Ask",
  "Price",
  "Spot",
  "Quote date",
  "Unfit because",
  "Note on the chain",
];

export const LEVYCHAIN = worksheetFunction({
  topic: "market",
  description:
    "A vendor's option chain as a tidy table, a row a quote, with the reason beside each quote that is unfit for use.",
  args: {
    quotes,
    date: { description: "Date of the quotes. If omitted, the date that the chain itself gives.", optional: true },
    style: {
      description:
        "american or european: whose bounds the prices must keep. If omitted, american, or as the chain's own column says.",
      optional: true,
    },
    ticker: { description: "The underlying to read, where the chain holds several.", optional: true },
  },
  returns: "Table",
  remarks: "Dates in the result are serial numbers: give those columns a date format.",
  examples: ['=LEVYCHAIN({"type","strike","expiry","bid","ask";"P",95,0.5,3.7,3.9;"P",100,0.5,6.2,5.9})'],
  calculate({ quotes, date, style, ticker }) {
    const dateCell = singleCell(date, "date");
    const styleCell = singleCell(style, "style");
    const chain = readChain(quotes, {
      date: isBlankOrZero(dateCell) ? undefined : readDate(dateCell, "date"),
      style: readStyle(styleCell),
      ticker: readTicker(singleCell(ticker, "ticker")),
    });
    const rows = chain.quotes.map((quote, row) => {
      const { type, strike, expiryDate, years, bid, ask, price, spot, unfit } = quote;
      const note = row === 0 ? chain.notes.join(" ") : "";
      return [type, strike, expiryDate, years, bid, ask, price, spot, quote.date, unfit, note].map(
        (cell) => cell ?? "",
      );
    });
    return table(HEADER, rows);
  },
});
