import { clearCellErrors, watchCellErrors, type CellError } from "../../functions/excel/cell-errors";
import { button, disclosure, element, fill, setText } from "../ui/dom";
import { countOf } from "../ui/format";
import { areaAt, placeOf } from "../workbook/address";
import type { Workbook } from "../workbook/workbook";
import type { Commands } from "./commands";
import { cutRangesView } from "./cut-ranges";

/** Why cells show errors, and which read too little. Desktop Excel often drops a function's message, and a Mac cuts it short. */
export function cellErrorsView(workbook: Workbook, commands: Commands): HTMLElement {
  const title = element("span", { role: "status" });
  const list = element("ul", { class: "cell-errors scroller", tabindex: 0, "aria-label": "Errors in cells" });
  const view = disclosure(title, list, button("Clear the list", clearCellErrors, { class: "subtle" }));
  view.className = "alert";

  function item({ address, name, message }: CellError): HTMLElement {
    const place = placeOf(address);
    const goTo = (): void => commands.run(() => workbook.select(areaAt(place!)).then(() => undefined));
    const where = place ? button(address, goTo, { class: "link", title: "Select this cell" }) : address;
    return element("li", {}, where, ` ${name}: ${message}`);
  }

  watchCellErrors((errors) => {
    view.hidden = errors.length === 0;
    setText(
      title,
      errors.length === 1 ? `Error in ${errors[0].address}` : `${countOf(errors.length, "recent error")} in cells`,
    );
    fill(list, ...errors.map(item));
  });
  return element("div", {}, view, cutRangesView(workbook));
}
