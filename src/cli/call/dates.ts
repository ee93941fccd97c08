import { formatDate, parseDate } from "../../cells/dates";
import type { Result, ResultCell } from "../../cells/types";

const DATE_HEADING = /^(?:expiry|quote date|date|ex-date)\b|\(date\)$/i;
/** The labels of a `params` block whose values are times. */
const DATE_LABEL = /^(?:date|until|events|exDates)$/i;

/** A time in years is below every serial, and stays a number. */
function asDate(cell: ResultCell): ResultCell {
  if (typeof cell === "number") return parseDate(cell) === cell ? formatDate(cell) : cell;
  if (typeof cell !== "string" || !cell.startsWith("[")) return cell;
  return cell.replace(/(?<=[[ ])[\d.]+(?=[\] ])/g, (entry) => String(asDate(Number(entry))).replace(" ", "T"));
}

/** A table with its date serials written as dates: those under a date's heading, and those after a date's label. */
export function withDates(result: Result): Result {
  if (!Array.isArray(result)) return result;
  const datedColumns = result[0].map((heading) => DATE_HEADING.test(String(heading)));
  return result.map((row) => {
    let dated = false;
    return row.map((cell, column) => {
      if (typeof cell === "string" && !cell.startsWith("[")) dated = DATE_LABEL.test(cell);
      return dated || datedColumns[column] ? asDate(cell) : cell;
    });
  });
}
