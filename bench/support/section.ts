import type * as entry from "../../src/index";

/** The built Node entry. */
export type Levyput = typeof entry;

export interface Table {
  readonly caption: string;
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

export interface Section {
  /** The word that selects it on the command line. */
  readonly name: string;
  readonly title: string;
  run(levyput: Levyput): Promise<Table[]>;
}

export function toMarkdown({ caption, header, rows }: Table): string {
  const widths = header.map((label, column) => Math.max(3, label.length, ...rows.map((row) => row[column].length)));
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  return [caption, "", line(header), line(widths.map((width) => "-".repeat(width))), ...rows.map(line)].join("\n");
}
