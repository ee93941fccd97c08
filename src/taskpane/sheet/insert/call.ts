import { isFault } from "../../../cells/faults";
import type { ResultCell } from "../../../cells/types";
import { InputError } from "../../../engine/errors";
import { runSlow } from "../../tasks/running";
import { describeArea, reference } from "../../workbook/address";
import type { Area, Content, Patch, Size } from "../../workbook/workbook";
import { LOOKS, numberLook, styled, tableLooks } from "../looks";
import type { Sheet } from "../sheet";
import { formulaText, type Call } from "./formulas";

/** How a formula gives an argument that is not written out as a constant. */
export interface Spelling {
  /** The cells that it refers to, which the formula must not cover. */
  readonly area?: Area;
  /** For a formula on the sheet `from`. */
  text(from: string): string;
}

export function referenceTo(area: Area): Spelling {
  return { area, text: (from) => reference(area, from) };
}

export interface Insertion extends Call {
  /** By the argument's position. */
  readonly spellings?: Readonly<Record<number, Spelling | undefined>>;
  /** A line above the result. */
  readonly caption?: string;
  /** Room to keep free on the right of the result. */
  readonly beside?: Size;
  /** On top of a table's usual looks. */
  looks?(size: Size): Patch[];
}

export interface Inserted {
  readonly area: Area;
  readonly result: ResultCell[][];
  readonly report: string;
}

/** A formula and its looks. The rest of the area is cleared, or the result could not spill. */
function spillPatches(formula: string, result: ResultCell[][]): Patch[] {
  const cells = result.map((line) => line.map((): Content => ""));
  cells[0][0] = { formula };
  const looks = result.length > 1 ? tableLooks(result) : [styled(0, 0, 1, 1, numberLook([Number(result[0][0])]))];
  return [...looks, { row: 0, column: 0, cells }];
}

/** Writes a live formula at the selection, or nothing if declined. It is calculated first, for the size of its spill. */
export async function insertCall(
  { workbook, runner, placement }: Sheet,
  { name, args, spellings = {}, caption, beside, looks }: Insertion,
): Promise<Inserted | undefined> {
  const answer = await runSlow(name, (options) => runner.run("evaluate", { name, args }, options));
  if (isFault(answer)) throw new InputError(answer.message);
  const result = Array.isArray(answer) ? answer : [[answer]];

  const size = { rows: result.length, columns: result[0].length };
  const top = caption === undefined ? 0 : 1;
  const room = { rows: top + Math.max(size.rows, beside?.rows ?? 0), columns: size.columns + (beside?.columns ?? 0) };
  const place = await placement.find(room, ...Object.values(spellings).map((spelling) => spelling?.area));
  if (!place) return undefined;
  const area = { ...place, ...size, row: place.row + top };
  const spelt = args.map((_, at) => spellings[at]?.text(area.sheet));
  await workbook.write(area, [...spillPatches(formulaText({ name, args }, spelt), result), ...(looks?.(size) ?? [])]);
  if (caption)
    await workbook.write(place, [styled(0, 0, 1, 1, LOOKS.heading), { row: 0, column: 0, cells: [[caption]] }]);
  placement.keep(place);
  return { area, result, report: `${name} is in ${describeArea(area)}.` };
}
