// A block's or a fit's values as the form's texts, which read back to the last bit.
import type { DraftParams } from "../../cells/params/read";
import { paramsRows, percentage, valueCell } from "../../cells/params/write";
import { isSerial } from "../../cells/times";
import { dateCell, flatRateOf } from "./entries";
import type { Inputs, Texts } from "./inputs";

function timeText(time: number | string): string {
  return String(typeof time === "number" && isSerial(time) ? dateCell(time) : time);
}

export function parameterTexts({ spec, values, truncation }: DraftParams): Texts {
  const texts = spec.parameters.flatMap((one) =>
    one.name in values ? [[one.name, String(valueCell(one, values[one.name]))]] : [],
  );
  return {
    ...Object.fromEntries(texts),
    ...(truncation && { Mplus: `${truncation.down}`, Mminus: `${truncation.up}` }),
  };
}

function periodTexts({ spec, periods = [] }: DraftParams): Texts[] {
  return periods.map(({ until, values = {}, dividendYield }) => {
    const own = spec.parameters.flatMap((parameter) => {
      const value = values[parameter.name];
      if (typeof value === "object") return value.map((entry, at) => [`${parameter.name}[${at + 1}]`, String(entry)]);
      return value === undefined ? [] : [[parameter.name, String(valueCell(parameter, value))]];
    });
    const q = dividendYield === undefined ? {} : { q: percentage(dividendYield) };
    return { until: timeText(until), ...q, ...Object.fromEntries(own) };
  });
}

/** The form with a draft's model and market. The contract stays, and so do the spot and the rate if it has none. */
export function withDraft(inputs: Inputs, draft: DraftParams): Inputs {
  const { spot, date, curve, events = [], dividends = [] } = draft;
  const written = new Map(paramsRows(draft));
  const flatRate = flatRateOf(draft);
  const terms = {
    ...inputs.terms,
    S: String(spot ?? inputs.terms.S),
    r: flatRate === undefined ? inputs.terms.r : percentage(flatRate),
    q: percentage(draft.dividendYield),
    date: date === undefined ? "" : timeText(date),
    close: String(written.get("close") ?? ""),
    style: draft.style ?? "american",
    tolerance: String(written.get("tolerance") ?? ""),
    weekend: String(draft.weekend ?? ""),
    holidays: String(written.get("holidays") ?? ""),
  };
  return {
    ...inputs,
    model: draft.spec.name,
    parameters: parameterTexts(draft),
    terms,
    periods: periodTexts(draft),
    curve:
      curve && curve.length > 1 ? curve.map((one) => ({ tenor: timeText(one.tenor), rate: percentage(one.rate) })) : [],
    events: events.map(({ time, move }) => ({
      time: timeText(time),
      move: move === undefined ? "" : percentage(move),
    })),
    dividends: dividends.flatMap(({ time, cash, proportional }) =>
      [cash > 0 && String(cash), proportional > 0 && percentage(proportional)].flatMap((amount) =>
        amount ? { time: timeText(time), amount } : [],
      ),
    ),
  };
}
