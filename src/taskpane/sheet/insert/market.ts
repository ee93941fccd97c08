import { readRate } from "../../../cells/numbers";
import { readDraftParams } from "../../../cells/params/read";
import { paramsText } from "../../../cells/params/write";
import type { Argument } from "../../../cells/types";
import { InputError } from "../../../engine/errors";
import type { MarketArguments } from "../../state/check";
import type { Link } from "../block/linked-block";
import type { Sheet } from "../sheet";

/** A dated option needs its block to hold the valuation date. A block with no spare row takes the row below it. */
async function addDate({ block, workbook }: Sheet, date: number): Promise<string | undefined> {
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
  /** What the user should know, to follow a report. */
  readonly remarks: string;
}

/** The linked block, with the form's valuation date if it has none; or else the form's market as text. */
export async function formulaMarket(sheet: Sheet, { r, params }: MarketArguments): Promise<FormulaMarket | undefined> {
  const { block } = sheet;
  const own = readDraftParams(params);
  if (!block.link) return { r, params: paramsText(own), link: undefined, remarks: "" };
  const { draft } = block.attach({ area: block.link.area, values: await block.current() });
  if (own.curve && !draft.curve)
    throw new InputError("The block has no rate curve, and the pane has. Write back first.");
  const addition = draft.date === undefined && own.date !== undefined ? await addDate(sheet, own.date) : "";
  if (addition === undefined) return undefined;
  const curve = own.curve ?? [{ tenor: 1, rate: readRate(r, "r") }];
  const caution = " It prices the block, which differs from the pane until you write back.";
  const remarks = addition + (block.differences({ ...own, curve }).length > 0 ? caution : "");
  return { r: draft.curve ? 0 : r, params: block.link.values, link: block.link, remarks };
}
