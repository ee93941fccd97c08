import { parseDate } from "../../../cells/dates";
import { isFault } from "../../../cells/faults";
import type { ResultCell } from "../../../cells/types";
import { InputError } from "../../../engine/errors";
import type { Request } from "../../state/check";
import { describeArea, reference } from "../../workbook/address";
import type { Area, Content, Patch, Size } from "../../workbook/workbook";
import { dateForms } from "../block/edit";
import { formulaMarket } from "./market";
import { boundaryCall, dateFormula, EXPIRY_POSITION, formulaText, PARAMS_POSITION, type CallMaker } from "./formulas";
import { numberLook, styled, tableLooks } from "../looks";
import type { Sheet } from "../sheet";

/** The cells that Excel's chart of the default size covers, with the gap before it. */
const CHART_SIZE: Size = { rows: 15, columns: 9 };

interface Inserted {
  readonly area: Area;
  readonly result: ResultCell[][];
  readonly report: string;
}

/** A formula and its looks. The rest of the area is cleared, or the result could not spill. */
export function spillPatches(formula: string, result: ResultCell[][]): Patch[] {
  const cells = result.map((line) => line.map((): Content => ""));
  cells[0][0] = { formula };
  const looks = result.length > 1 ? tableLooks(result) : [styled(0, 0, 1, 1, numberLook([Number(result[0][0])]))];
  return [...looks, { row: 0, column: 0, cells }];
}

/** Calculates the formula first, for the size of its spill. It refers to the linked block, or else holds the params. */
async function insert(
  sheet: Sheet,
  request: Request,
  makeCall: CallMaker,
  beside?: Size,
): Promise<Inserted | undefined> {
  const { workbook, runner, placement } = sheet;
  const market = await formulaMarket(sheet, request);
  if (!market) return undefined;
  const { r, params, link, remarks } = market;
  const expiry = parseDate(request.T);
  const call = makeCall({ ...request, r, params }, link && link.draft.spot === undefined ? request.S : null);
  const answer = await runner.run("evaluate", { name: call.name, args: [...call.args] });
  if (isFault(answer)) throw new InputError(answer.message);
  const result = Array.isArray(answer) ? answer : [[answer]];

  const size = { rows: result.length, columns: result[0].length };
  const room = { rows: Math.max(size.rows, beside?.rows ?? 0), columns: size.columns + (beside?.columns ?? 0) };
  const place = await placement.find(room, link?.area);
  if (!place) return undefined;
  const area = { ...place, ...size };
  // The expiry is written as the block's dates are, since a date cell and a date in text can be four years apart.
  const hasDateCells = link !== undefined && dateForms(link.values).has("cell");
  const formula = formulaText(call, {
    [EXPIRY_POSITION]: hasDateCells && expiry !== undefined ? dateFormula(expiry) : undefined,
    [PARAMS_POSITION]: link && reference(link.area, area.sheet),
  });
  await workbook.write(area, spillPatches(formula, result));
  placement.keep(place);
  return { area, result, report: `${call.name} is in ${describeArea(area)}.${remarks}` };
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
