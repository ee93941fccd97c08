import type { Cell } from "../../types";
import type { Broker } from "../row";

/** Each row of an activity statement starts with the name of its section, and then "Header", "Data" or "Total". */
export function isSectionHeader(cells: readonly Cell[]): boolean {
  return cells[1] === "Header";
}

/** A statement lists its positions again under other heads, such as "Complex Positions Summary". */
export function positionSections<Table extends { readonly header: readonly Cell[] }>(
  tables: readonly Table[],
): Table[] {
  const named = (pattern: RegExp): Table[] =>
    tables.filter(({ header }) => isSectionHeader(header) && pattern.test(`${header[0]}`));
  const open = named(/open position/i);
  return open.length > 0 ? open : named(/positions/i);
}

/** A statement and a Flex query may follow each position's summary with its tax lots. */
export const interactiveBrokers: Broker = (rows, headings) => {
  const data = headings[1] === "header" ? rows.filter(({ cells }) => cells[1] === "Data") : rows;
  const level = headings.findIndex((heading) => /^(?:data discriminator|level of detail)$/.test(heading));
  const summaries = data.filter(({ cells }) => !/^lot$/i.test(`${cells[level]}`));
  return summaries.length > 0 ? summaries : data;
};
