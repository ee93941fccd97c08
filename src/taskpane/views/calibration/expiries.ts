import type { ChainSurvey } from "../../../cells/fits/request";
import { button, disclosure, element, fill, setText } from "../../ui/dom";
import { checkBox } from "../../ui/field";
import { countOf } from "../../ui/format";

export interface ExpiryList {
  readonly element: HTMLElement;
  /** An expiry that the user has unticked stays so. */
  show(survey?: ChainSurvey): void;
  /** Undefined if none is unticked. */
  ticked(): string[] | undefined;
}

export function expiryList(): ExpiryList {
  const boxes = element("div", { class: "scroller" });
  const count = element("span", { class: "count" });
  let labels: string[] = [];
  const inputs = (): HTMLInputElement[] => [...boxes.querySelectorAll("input")];
  const ticked = (): string[] => inputs().flatMap((input, index) => (input.checked ? [labels[index]] : []));
  const drawCount = (): void => setText(count, `${ticked().length} of ${labels.length}`);
  function tickAll(text: string, checked: boolean): HTMLElement {
    const tick = (): void => {
      for (const input of inputs()) input.checked = checked;
      drawCount();
    };
    return button(text, tick, { class: "subtle" });
  }
  const view = disclosure(
    element("span", {}, "Expiries ", count),
    element("div", {}, tickAll("All", true), tickAll("None", false)),
    boxes,
  );
  boxes.addEventListener("change", drawCount);
  return {
    element: view,
    ticked: () => (view.hidden || ticked().length === labels.length ? undefined : ticked()),
    show(survey) {
      const expiries = survey?.expiries ?? [];
      const unticked = new Set(labels.filter((_, index) => !inputs()[index].checked));
      view.hidden = expiries.length === 0;
      if (view.hidden) return;
      labels = expiries.map(({ label }) => label);
      fill(
        boxes,
        ...expiries.map(({ label, usable }) =>
          checkBox(`${label} · ${countOf(usable, "quote")}`, !unticked.has(label)),
        ),
      );
      drawCount();
    },
  };
}
