import { readRate } from "../../../cells/numbers";
import { readDraftParams } from "../../../cells/params/read";
import { paramsText } from "../../../cells/params/write";
import type { Argument } from "../../../cells/types";
import { InputError } from "../../../engine/errors";
import type { MarketArguments } from "../../state/check";
import { describeArea } from "../../workbook/address";
import type { Workbook } from "../../workbook/workbook";
import type { Link, LinkedBlock } from "../block/linked-block";
import { blockOnNewSheet } from "../block/new-sheet";
import type { Sheet } from "../sheet";
import { referenceTo, type Spelling } from "./call";

/** A dated option needs its block to hold the valuation date. A block with no spare row takes the row below it. */
async function addDate(block: LinkedBlock, workbook: Workbook, date: number): Promise<string | undefined> {
  const { area, values, draft } = block.link!;
  if (values.length > 1 && values.at(-1)!.some((value) => value !== "") && values.length > values[0].length) {
    const below = await workbook.values({ ...area, row: area.row + area.rows, rows: 1 });
    const taller = { area: { ...area, rows: area.rows + 1 }, values: [...values, ...below] };
    if (below[0].every((value) => value === "")) block.attach(taller);
  }
  if (!(await block.writeBack({ ...draft, notes: [], date }))) return undefined;
  return ` The valuation date was added to the block${block.area!.rows > area.rows ? ", which is now a row longer" : ""}.`;
}

/** A market as a formula is to give it. */
export interface FormulaMarket {
  readonly r: number | string;
  readonly params: Argument;
  /** The linked block, if `params` is that. */
  readonly link: Link | undefined;
  readonly spelling: Spelling | undefined;
  /** What the user should know, to follow a report. */
  readonly remarks: string;
}

/** Of the 8,192 characters that Excel allows in a formula, this leaves room for a second market and the rest. */
export const LONGEST_MARKET_TEXT = 3000;

/**
 * The linked block, with the form's valuation date if it has none; or else the form's market as text. A market that
 * is too long for that, as a fitted surface is, gets a block.
 */
export async function formulaMarket(sheet: Sheet, { r, params }: MarketArguments): Promise<FormulaMarket | undefined> {
  const { block } = sheet;
  const own = readDraftParams(params);
  const curve = own.curve ?? [{ tenor: "1Y", rate: readRate(r, "r") }];
  if (!block.link) {
    const text = paramsText(own);
    if (text.length <= LONGEST_MARKET_TEXT)
      return { r, params: text, link: undefined, spelling: undefined, remarks: "" };
    const link = block.attach(await blockOnNewSheet(sheet, "Market", { ...own, curve }));
    const remarks = ` The current market is too long for a formula, and is in ${describeArea(link.area)}.`;
    return { r: 0, params: link.values, link, spelling: referenceTo(link.area), remarks };
  }
  const { draft } = block.attach({ area: block.link.area, values: await block.current() });
  if (own.curve && !draft.curve)
    throw new InputError("The block has no rate curve, and the pane has. Write back first.");
  const addition =
    draft.date === undefined && own.date !== undefined ? await addDate(block, sheet.workbook, own.date) : "";
  if (addition === undefined) return undefined;
  const caution = " It prices the block, which differs from the pane until you write back.";
  const remarks = addition + (block.differences({ ...own, curve }).length > 0 ? caution : "");
  const { link } = block;
  return { r: draft.curve ? 0 : r, params: link.values, link, spelling: referenceTo(link.area), remarks };
}
