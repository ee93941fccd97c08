import { watchTableRanges, type TableRange } from "../../functions/excel/table-ranges";
import { tableGoesOn } from "../../functions/long-tables";
import { button, element, fill } from "../ui/dom";
import { address, areaAt, placeOf } from "../workbook/address";
import type { Area, Workbook } from "../workbook/workbook";

const LAST_ROW = 1_048_575;
/** Many formulas may share one range, and a recalculation calls them all. They are checked together. */
const PAUSE_MILLISECONDS = 200;

/** Undefined for whole columns, and for anything else that has no row below it. */
function areaOf(range: string): Area | undefined {
  const [first, last] = [placeOf(range), placeOf(range.slice(range.lastIndexOf(":") + 1))];
  if (!first || !last || last.row >= LAST_ROW) return undefined;
  return areaAt(first, last.row - first.row + 1, last.column - first.column + 1);
}

/** The range that would hold the whole table, where `range` ends in the middle of it. */
async function wholeTable(workbook: Workbook, range: string): Promise<Area | undefined> {
  const area = areaOf(range);
  if (!area) return undefined;
  const row = area.row + area.rows - 1;
  const edge = { ...area, row, rows: 2 };
  // Reading past the end of the playground's sheet would grow it, and so recalculate a formula on whole columns.
  if ((await workbook.dataAt(edge)).rows < 2) return undefined;
  const [last, below] = await workbook.values(edge);
  if (!tableGoesOn(last, below)) return undefined;
  const table = await workbook.dataAt(
    areaAt({ ...area, row, column: area.column + last.findIndex((cell) => cell !== "") }),
  );
  return { ...area, rows: table.row + table.rows - area.row };
}

/** Warns of formulas whose range cuts a chain or a book short. Their results look like any others. */
export function cutRangesView(workbook: Workbook): HTMLElement {
  const text = element("div", { role: "alert" });
  const warnings = new Map<string, string>();
  const unchecked = new Map<string, TableRange>();
  const view = element("div", { class: "alert warning" }, text, button("Dismiss", dismiss, { class: "subtle" }));
  view.hidden = true;

  function draw(): void {
    const [first, ...others] = warnings.values();
    view.hidden = first === undefined;
    fill(text, first ?? "", others.length > 0 ? ` Other formulas with a short range: ${others.length}.` : "");
  }

  function dismiss(): void {
    warnings.clear();
    draw();
  }

  async function check(): Promise<void> {
    const batch = [...unchecked];
    unchecked.clear();
    const tables = new Map<string, Area | undefined>();
    for (const [key, { address: cell, name, argument, range }] of batch) {
      // Excel refuses to be read while a cell is being edited. The formula's next calculation asks again.
      if (!tables.has(range)) tables.set(range, await wholeTable(workbook, range).catch(() => undefined));
      const whole = tables.get(range);
      if (!whole) warnings.delete(key);
      else {
        const problem = `${name} in ${cell} reads its ${argument} from ${range}, but that table goes on below.`;
        warnings.set(key, `${problem} For all of it, write ${address(whole)}.`);
      }
    }
    draw();
  }

  watchTableRanges((given) => {
    if (unchecked.size === 0) setTimeout(check, PAUSE_MILLISECONDS);
    unchecked.set(`${given.name} ${given.address}`, given);
  });
  return view;
}
