import { formatDate, parseDate } from "../../../cells/dates";
import { checkLimit } from "../../../cells/limits";
import type { Argument } from "../../../cells/types";
import type { Request } from "../../state/check";

/** Excel's limits on a text within a formula, and on a formula. */
const [LONGEST_LITERAL, LONGEST_FORMULA] = [255, 8192];

export interface Call {
  readonly name: string;
  readonly args: readonly Argument[];
}

/** `spot` is null where the params hold it. */
export type CallMaker = (request: Omit<Request, "params"> & { readonly params: Argument }, spot: number | null) => Call;

export const priceCall: CallMaker = ({ K, r, T, n, params, type }, spot) => ({
  name: type === "put" ? "LEVYPUT" : "LEVYCALL",
  args: [K, r, T, n, params, spot],
});

export const greeksCall: CallMaker = ({ K, r, T, n, params, type }, spot) => ({
  name: "LEVYGREEKS",
  args: [K, r, T, n, params, spot, type],
});

export const boundaryCall: CallMaker = ({ K, r, T, n, params, type }) => ({
  name: "LEVYBOUNDARY",
  args: [K, r, T, n, params, type],
});

/** The positions of T and of params. */
export const [EXPIRY_POSITION, PARAMS_POSITION] = [2, 4];

function literal(argument: Argument): string {
  if (argument === null || argument === undefined) return "";
  if (typeof argument === "object") return `{${argument.map((row) => row.map(literal).join(",")).join(";")}}`;
  if (typeof argument !== "string") return String(argument).toUpperCase();
  const pieces = argument.match(new RegExp(`[^]{1,${LONGEST_LITERAL}}`, "g")) ?? [""];
  return pieces.map((piece) => `"${piece.replace(/"/g, '""')}"`).join("&");
}

/** A date as the workbook itself counts it, whatever its date system. */
export function dateFormula(serial: number): string {
  const [year, month, day, ...clock] = formatDate(serial).split(/\D/).map(Number);
  return `DATE(${year},${month},${day})${clock.length > 0 ? `+TIME(${[...clock, 0].slice(0, 3)})` : ""}`;
}

/** A `params` text whose dates are as the workbook counts them, to go with date cells. */
export function withDateFormulas(text: string): string {
  const pieces = text.split(/(\d{4}-\d\d-\d\d(?:T[\d:]+)?)/);
  return pieces
    .flatMap((piece, at) => (at % 2 === 1 ? dateFormula(parseDate(piece)!) : piece === "" ? [] : literal(piece)))
    .join("&");
}

/** In English, with commas and decimal points: Excel translates it. `spelt` replaces arguments, by position. */
export function formulaText({ name, args }: Call, spelt: Readonly<Record<number, string | undefined>> = {}): string {
  const texts = args.map((argument, at) => spelt[at] ?? literal(argument));
  while (texts.at(-1) === "") texts.pop();
  const formula = `=${name}(${texts.join(",")})`;
  const advice = "Insert a block first, for the formula to refer to.";
  checkLimit(formula.length, LONGEST_FORMULA, (count) => `The formula would have ${count} characters`, advice);
  return formula;
}
