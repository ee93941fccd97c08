// A fit, and each of its tables, as a live formula.
import { isDate, readDate } from "../../../cells/dates";
import { paramsText } from "../../../cells/params/write";
import { daysShort, hasShiftedDates } from "../../sheet/dates";
import { insertCall, type Insertion } from "../../sheet/insert/call";
import { withDateFormulas } from "../../sheet/insert/formulas";
import { formulaMarket } from "../../sheet/insert/market";
import type { Sheet } from "../../sheet/sheet";
import { argumentsOf } from "../../state/check";
import { areaAt } from "../../workbook/address";
import { expiriesOf, type Fitted } from "./fitted";

export type Insert = (sheet: Sheet, fitted: Fitted) => Promise<string | undefined>;

/** A table lands clear of a long chain or block, and so often out of sight. */
async function insertAndShow(sheet: Sheet, insertion: Insertion, remarks: string): Promise<string | undefined> {
  const inserted = await insertCall(sheet, insertion);
  if (inserted) await sheet.workbook.select(areaAt(inserted.area));
  return inserted && inserted.report + remarks;
}

/** The fit itself, with its dividends, events and clock written out as `params`. */
export const insertFit: Insert = async (sheet, { chosen, given, surface }) => {
  const { area, values, spelling } = chosen.quotes;
  const params = paramsText(given);
  const dated = (await hasShiftedDates(sheet.workbook, area)) ? { text: () => withDateFormulas(params) } : undefined;
  const name = surface ? "LEVYSURFACE" : "LEVYFIT";
  const remark = surface && !chosen.expiries ? "" : " It fits every usable quote, whatever is ticked here.";
  return insertAndShow(sheet, { name, args: [values, 0, params], spellings: { 0: spelling, 2: dated } }, remark);
};

export function insertMarks(by: "edge" | "expiry"): Insert {
  return async (sheet, { chosen: { quotes }, draft }) => {
    const market = await formulaMarket(sheet, argumentsOf(draft));
    if (!market) return undefined;
    const args = [quotes.values, market.r, market.params, by];
    const spellings = { 0: quotes.spelling, 2: market.spelling };
    return insertAndShow(sheet, { name: "LEVYMARK", args, spellings }, market.remarks);
  };
}

export const insertSmile: Insert = async (sheet, fitted) => {
  const market = await formulaMarket(sheet, argumentsOf(fitted.draft));
  if (!market) return undefined;
  const expiries = expiriesOf(fitted);
  // A block's date is a date cell, and in a workbook that counts from 1904 only serials agree with it.
  const days = market.link ? await daysShort(sheet.workbook) : 0;
  const texts = expiries.map(([expiry]) =>
    !isDate(expiry) ? expiry : days === 0 ? `"${expiry}"` : readDate(expiry, "T") - days,
  );
  // The selection is usually still in the chain, which the table must keep clear of.
  const spellings = { 0: { area: fitted.chosen.quotes.area, text: () => `{${texts.join(";")}}` }, 2: market.spelling };
  return insertAndShow(
    sheet,
    { name: "LEVYSMILE", args: [expiries, market.r, market.params], spellings },
    market.remarks,
  );
};
