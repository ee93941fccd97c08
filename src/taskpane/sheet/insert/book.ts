import { isFault } from "../../../cells/faults";
import type { Argument } from "../../../cells/types";
import { InputError } from "../../../engine/errors";
import type { MarketArguments } from "../../state/check";
import { describeArea, reference } from "../../workbook/address";
import type { Patch, Size } from "../../workbook/workbook";
import { formulaMarket } from "./market";
import { formulaText } from "./formulas";
import { spillPatches } from "./call";
import { LOOKS, styled } from "../looks";
import type { Cells } from "../selection";
import type { Sheet } from "../sheet";

/** LEVYSCENARIO's headings are its moves. */
export function scenarioLooks({ rows, columns }: Size, row = 0, column = 0): Patch[] {
  const move = { numberFormat: "+0.0%;-0.0%;0.0%" };
  return [
    styled(row, column + 1, 1, columns - 1, move),
    styled(row + 1, column, rows - 1, 1, LOOKS.header, move),
    styled(row + 1, column + 1, rows - 1, columns - 1, LOOKS.money),
  ];
}

/** A live formula over the positions, whose arguments after `params` are `rest`. */
export async function insertOverPositions(
  sheet: Sheet,
  name: "LEVYBOOK" | "LEVYSCENARIO",
  positions: Cells,
  own: MarketArguments,
  rest: readonly Argument[] = [],
): Promise<string | undefined> {
  const market = await formulaMarket(sheet, own);
  if (!market) return undefined;
  const call = { name, args: [positions.values, market.r, market.params, ...rest] };
  const result = await sheet.runner.run("evaluate", call, { long: true });
  if (!Array.isArray(result)) throw new InputError(isFault(result) ? result.message : String(result));
  const size = { rows: result.length, columns: result[0].length };
  const area = await sheet.placement.find(size, positions.area, market.link?.area);
  if (!area) return undefined;
  const formula = formulaText(call, {
    0: reference(positions.area, area.sheet),
    2: market.link && reference(market.link.area, area.sheet),
  });
  await sheet.workbook.write(area, [
    ...spillPatches(formula, result),
    ...(name === "LEVYSCENARIO" ? scenarioLooks(size) : []),
  ]);
  sheet.placement.keep(area);
  return `${name} is in ${describeArea(area)}.${market.remarks}`;
}
