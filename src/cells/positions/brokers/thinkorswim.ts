import { isMissing } from "../../vendors/entries";
import { readSymbol } from "../../vendors/symbols";
import { isAside } from "../asset";
import { rowFault } from "../position";
import { type Broker, type PositionRow, quantityCell, roughQuantity, tickerOf } from "../row";

/**
 * A ticker heads each underlying's rows. Its shares follow under the company's name, and its options with no root.
 * The ticker's row is blank or repeats the shares.
 */
export const thinkorswim: Broker = (rows, headings) => {
  if (rows[0]?.columns.names.length !== 1) return rows;
  const namesCompanies =
    headings.includes("instrument") && headings.some((one) => /^(?:days|trade price|mark)$/.test(one));
  const kept: PositionRow[] = [];
  let head: PositionRow | undefined;
  for (const row of rows) {
    const [name] = row.names;
    const contract = readSymbol(name);
    const isFirst = head !== undefined && kept.at(-1) === head;
    const isCompany = namesCompanies && isFirst && !contract && !tickerOf(row) && / /.test(name ?? "") && !isAside(row);
    if (!head || !(contract || isCompany)) {
      kept.push(row);
      if (tickerOf(row)) head = row;
      continue;
    }
    const isBlankHead = isMissing(quantityCell(head));
    if (isFirst && isBlankHead && (isCompany || !contract?.root || namesCompanies)) kept.pop();
    const group = tickerOf(head);
    if (contract || (isBlankHead && roughQuantity(row) !== 0)) kept.push({ ...row, group });
    else if (!isBlankHead && roughQuantity(row) !== roughQuantity(head))
      kept.push({
        ...row,
        group,
        fault: rowFault(row.number, "The shares differ from those in the row above"),
      });
  }
  return kept;
};
