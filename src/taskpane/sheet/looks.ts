import { isFault } from "../../cells/faults";
import type { ResultCell } from "../../cells/types";
import { isSerial } from "../../cells/times";
import type { Look, Patch } from "../workbook/workbook";

export const LOOKS = {
  title: { bold: true, fontSize: 16, color: "#107C41" },
  heading: { bold: true, color: "#107C41" },
  note: { color: "#616161" },
  header: { bold: true, color: "#242424", fill: "#E3F1E8" },
  label: { color: "#242424", fill: "#F5F5F5" },
  /** Blue on pale yellow, as financial models mark what may be typed over. */
  input: { color: "#0B4FA8", fill: "#FFFBE6", align: "right" },
  /** A cell formatted as text would show a formula and not calculate it. */
  general: { numberFormat: "General" },
  cents: { numberFormat: "#,##0.00", leastWidth: 80 },
  /** Wide enough for -1,234,567.89 in bold: a live total can grow, and would then show as ######. */
  money: { numberFormat: "#,##0.00", leastWidth: 112 },
  percent: { numberFormat: "0.00%", leastWidth: 72 },
} as const satisfies Record<string, Look>;

/** A bold character of 11 points, and a cell's margins, in pixels. */
const [CHARACTER_WIDTH, CELL_MARGINS] = [8, 14];
const HEADER_LINES = 3;
const MOST_CHARACTERS_SHOWN = 32;
const DIGITS_SHOWN = 5;
/** Below this, the digits of a column would be mostly zeros. */
const SCIENTIFIC_BELOW = 1e-3;

export function styled(row: number, column: number, rows: number, columns: number, ...looks: Look[]): Patch {
  return { row, column, rows, columns, look: Object.assign({}, ...looks) as Look };
}

export function widthOf(characters: number): number {
  return CELL_MARGINS + CHARACTER_WIDTH * Math.min(characters, MOST_CHARACTERS_SHOWN);
}

export function dateLook(serials: readonly number[]): Look {
  const numberFormat = serials.every(Number.isInteger) ? "yyyy-mm-dd" : "yyyy-mm-dd hh:mm";
  return { numberFormat, leastWidth: widthOf(numberFormat.length) };
}

/** About five digits of the largest number, and never fewer than cents. Whole numbers stay as they are. */
export function numberLook(numbers: readonly number[]): Look {
  if (numbers.every(Number.isInteger)) return LOOKS.general;
  const largest = numbers.reduce((most, number) => Math.max(most, Math.abs(number)), 0);
  if (largest < SCIENTIFIC_BELOW) return { numberFormat: "0.0E+00", leastWidth: widthOf(8) };
  const wholeDigits = Math.floor(Math.log10(largest)) + 1;
  const decimals = largest < 0.01 ? DIGITS_SHOWN + 1 : Math.max(2, DIGITS_SHOWN - Math.max(1, wholeDigits));
  // A sign, a point, and room for a live number to grow a hundredfold before it shows as ######.
  const characters = Math.max(1, wholeDigits) + decimals + 4;
  return { numberFormat: `0.${"0".repeat(decimals)}`, leastWidth: widthOf(characters) };
}

function columnLook(heading: string, cells: readonly ResultCell[]): Look {
  const numbers = cells.filter((cell) => typeof cell === "number");
  if (numbers.length > 0 && heading.startsWith("Expiry") && numbers.every(isSerial)) return dateLook(numbers);
  return numberLook(numbers);
}

/** The looks of a table with one header row: each column's numbers in one format, and no text clipped. */
export function tableLooks([header, ...rows]: readonly (readonly ResultCell[])[], row = 0, column = 0): Patch[] {
  return header.flatMap((title, at) => {
    const heading = String(title);
    const cells = rows.map((line) => line[at]).filter((cell) => !isFault(cell));
    const texts = [...heading.split(/[ -]/), ...cells.filter((cell) => typeof cell === "string")];
    // Wrapping leaves each line about a quarter empty.
    const wrapped = Math.ceil(heading.length / HEADER_LINES / 0.75);
    const leastWidth = widthOf(texts.reduce((most, text) => Math.max(most, text.length), wrapped));
    const top = styled(row, column + at, 1, 1, LOOKS.general, LOOKS.header, { wrap: true, align: "right", leastWidth });
    if (rows.length === 0) return [top];
    return [top, styled(row + 1, column + at, rows.length, 1, columnLook(heading, cells), { align: "right" })];
  });
}
