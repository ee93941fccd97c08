import { headingWords } from "../../vendors/headings";
import type { Broker } from "../row";

/** The header of LEVYPOSITIONS. */
export const HEADER = [
  "Underlying",
  "Quantity",
  "Type",
  "Strike",
  "Expiry",
  "Multiplier",
  "Style",
  "Settlement",
  "Multiplier from",
  "Source row",
  "Note",
] as const;

/** Our own table is read as the file that it was made from: with that file's row numbers, errors and assumptions. */
export const levyput: Broker = (rows, headings) => {
  const [from, source, note] = HEADER.slice(-3).map((heading) => headings.indexOf(headingWords(heading)));
  if (from < 0) return rows;
  return rows.map((row) => {
    const { cells, at } = row;
    // Excel passes on an error without its message.
    const hasError = cells.some((cell) => cell === "#VALUE!") && typeof cells[note] === "string";
    return {
      ...row,
      number: (typeof cells[source] === "number" && cells[source]) || row.number,
      assumesMultiplier: cells[from] === "default" && cells[at.multiplier ?? -1] === 1,
      fault: hasError ? { code: "#VALUE!", message: `${cells[note]}` } : undefined,
    };
  });
};
