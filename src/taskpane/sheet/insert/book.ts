import { readDraftParams } from "../../../cells/params/read";
import { paramsText } from "../../../cells/params/write";
import { isSerial } from "../../../cells/times";
import type { Argument, Cell } from "../../../cells/types";
import { InputError } from "../../../engine/errors";
import type { MarketArguments } from "../../state/check";
import type { Rows } from "../../state/underlying";
import { describeArea, reference } from "../../workbook/address";
import type { Area, Patch, Size } from "../../workbook/workbook";
import { dateForms } from "../block/edit";
import { blockOnNewSheet } from "../block/new-sheet";
import { daysShort, hasShiftedDates } from "../dates";
import { LOOKS, styled } from "../looks";
import type { Cells } from "../selection";
import type { Sheet } from "../sheet";
import { insertCall, referenceTo, type Insertion, type Spelling } from "./call";
import { formulaText, withDateFormulas } from "./formulas";
import { formulaMarket, LONGEST_MARKET_TEXT } from "./market";

/** One ticker's positions, and where they came from. */
export interface Positions {
  readonly area: Area;
  /** The values in `area`. */
  readonly account: Argument;
  /** The arguments of LEVYPOSITIONS after the first: null where one is not needed. */
  readonly reading: readonly [ticker: string | null, multiplier: number | null, date: number | string | null];
  /** What LEVYPOSITIONS gives for them. */
  readonly table: readonly (readonly Cell[])[];
}

/** An argument's value, and how a formula gives it if not as a constant. */
interface Given {
  readonly value: Argument;
  readonly spelling?: Spelling;
}

/** LEVYSCENARIO's headings are its moves. */
export function scenarioLooks({ rows, columns }: Size, row = 0, column = 0): Patch[] {
  const move = { numberFormat: "+0.0%;-0.0%;0.0%" };
  return [
    styled(row, column + 1, 1, columns - 1, move),
    styled(row + 1, column, rows - 1, 1, LOOKS.header, move),
    styled(row + 1, column + 1, rows - 1, columns - 1, LOOKS.money),
  ];
}

function insertion(name: string, given: readonly Given[]): Insertion {
  return { name, args: given.map(({ value }) => value), spellings: { ...given.map(({ spelling }) => spelling) } };
}

function givenPositions({ area, reading, table }: Positions): Given {
  if (reading.every((argument) => argument === null)) return { value: table, spelling: referenceTo(area) };
  const text = (from: string): string =>
    formulaText({ name: "LEVYPOSITIONS", args: [null, ...reading] }, [reference(area, from)]).slice(1);
  return { value: table, spelling: { area, text } };
}

/** In a workbook that counts from 1904, a date in text would be four years from the positions' date cells. */
async function givenText({ workbook }: Sheet, { area }: Positions, text: string): Promise<Given> {
  return {
    value: text,
    spelling: (await hasShiftedDates(workbook, area)) ? { text: () => withDateFormulas(text) } : undefined,
  };
}

/** A block's dates cannot be written to match the positions', so in such a workbook they must do so already. */
async function givenBlock({ workbook }: Sheet, positions: Positions, { area, values }: Cells): Promise<Given> {
  const [header, ...rows] = positions.table;
  const isDated = rows.some((cells) => isSerial(Number(cells[header.indexOf("Expiry")])));
  if (isDated && (await daysShort(workbook)) !== 0) {
    const unlike = (await hasShiftedDates(workbook, positions.area)) ? "text" : "cell";
    if (dateForms(values).has(unlike)) {
      throw new InputError(
        `Of the positions and the block in ${describeArea(area)}, one has date cells and the other dates in text, ` +
          "which a formula would take as four years apart. Turn off “Use 1904 date system” in Excel's options.",
      );
    }
  }
  return { value: values, spelling: referenceTo(area) };
}

async function givenMarket(
  sheet: Sheet,
  positions: Positions,
  own: MarketArguments,
): Promise<{ r: Given; params: Given; remarks: string } | undefined> {
  const market = await formulaMarket(sheet, own);
  if (!market) return undefined;
  const { r, params, link, remarks } = market;
  const given = await (link ? givenBlock(sheet, positions, link) : givenText(sheet, positions, String(params)));
  return { r: { value: r }, params: given, remarks };
}

export async function insertPositions(
  sheet: Sheet,
  { area, account, reading }: Positions,
): Promise<string | undefined> {
  const call = { name: "LEVYPOSITIONS", args: [account, ...reading], spellings: [referenceTo(area)] };
  return (await insertCall(sheet, call))?.report;
}

/** A live formula over the positions for each of `tables`, whose `rest` is the arguments after `params`. */
export async function insertOverPositions(
  sheet: Sheet,
  name: "LEVYBOOK" | "LEVYHEDGE" | "LEVYSCENARIO",
  positions: Positions,
  own: MarketArguments,
  ...tables: { readonly rest: readonly Argument[]; readonly caption?: string }[]
): Promise<string | undefined> {
  const market = await givenMarket(sheet, positions, own);
  if (!market) return undefined;
  const reports: string[] = [];
  for (const { rest, caption } of tables) {
    const given = [givenPositions(positions), market.r, market.params, ...rest.map((value) => ({ value }))];
    const looks = name === "LEVYSCENARIO" ? scenarioLooks : undefined;
    const inserted = await insertCall(sheet, { ...insertion(name, given), caption, looks });
    if (!inserted) break;
    reports.push(inserted.report);
  }
  return reports.length > 0 ? reports.join(" ") + market.remarks : undefined;
}

/** LEVYEXPLAIN from the kept market, which holds its own rate, to the current one. */
export async function insertExplanation(
  sheet: Sheet,
  positions: Positions,
  kept: Rows,
  own: MarketArguments,
): Promise<string | undefined> {
  const after = await givenMarket(sheet, positions, own);
  if (!after) return undefined;
  const draft = readDraftParams(kept);
  const text = paramsText(draft);
  const block = text.length > LONGEST_MARKET_TEXT ? await blockOnNewSheet(sheet, "Kept", draft) : undefined;
  const before = await (block ? givenBlock(sheet, positions, block) : givenText(sheet, positions, text));
  const given = [givenPositions(positions), { value: 0 }, before, after.params, after.r];
  const inserted = await insertCall(sheet, insertion("LEVYEXPLAIN", given));
  const remark = block ? ` The kept market is in ${describeArea(block.area)}.` : "";
  return inserted && inserted.report + remark + after.remarks;
}
