import { parseDate } from "../../../cells/dates";
import type { Request } from "../../state/check";
import type { Size } from "../../workbook/workbook";
import { dateForms } from "../block/edit";
import type { Sheet } from "../sheet";
import { insertCall, type Inserted } from "./call";
import { boundaryCall, dateFormula, EXPIRY_POSITION, PARAMS_POSITION, type CallMaker } from "./formulas";
import { formulaMarket } from "./market";

/** The cells that Excel's chart of the default size covers, with the gap before it. */
const CHART_SIZE: Size = { rows: 15, columns: 9 };

/** The formula refers to the linked block, or else holds the params. */
async function insert(
  sheet: Sheet,
  request: Request,
  makeCall: CallMaker,
  beside?: Size,
): Promise<Inserted | undefined> {
  const market = await formulaMarket(sheet, request);
  if (!market) return undefined;
  const { r, params, link, spelling, remarks } = market;
  const expiry = parseDate(request.T);
  const call = makeCall({ ...request, r, params }, link && link.draft.spot === undefined ? request.S : null);
  // The expiry is written as the block's dates are, since a date cell and a date in text can be four years apart.
  const hasDateCells = link !== undefined && dateForms(link.values).has("cell");
  const spellings = {
    [EXPIRY_POSITION]: hasDateCells && expiry !== undefined ? { text: () => dateFormula(expiry) } : undefined,
    [PARAMS_POSITION]: spelling,
  };
  const inserted = await insertCall(sheet, { ...call, spellings, beside });
  return inserted && { ...inserted, report: inserted.report + remarks };
}

export async function insertFormula(sheet: Sheet, request: Request, makeCall: CallMaker): Promise<string | undefined> {
  return (await insert(sheet, request, makeCall))?.report;
}

export async function insertBoundary(sheet: Sheet, request: Request): Promise<string | undefined> {
  const inserted = await insert(sheet, request, boundaryCall, sheet.workbook.addChart && CHART_SIZE);
  if (!inserted) return undefined;
  const [header, ...rows] = inserted.result;
  if (!sheet.workbook.addChart) return `${inserted.report} In Excel, a chart comes with it.`;
  // Excel draws the text "none" as 0. That is a put's critical price at such a time, but not a call's, nor a far edge.
  const gaps = rows.filter((cells) => cells.some((cell) => typeof cell !== "number")).length;
  if (gaps === rows.length || (gaps > 0 && (request.type === "call" || header.length > 2))) {
    return `${inserted.report} It has no chart, since at some times there is no critical price to draw.`;
  }
  await sheet.workbook.addChart({
    table: inserted.area,
    title: `Exercise boundary of the ${request.K} ${request.type}`,
    xTitle: String(header[0]),
    yTitle: String(header[1]),
    seriesNames: header.slice(1).map(String),
    joined: request.n === 0,
  });
  return `${inserted.report} Its chart is beside it.`;
}
