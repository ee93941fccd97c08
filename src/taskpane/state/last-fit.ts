// How a ticker's last fit stands to its form, and how the form takes it.
import { isBlank } from "../../cells/grid";
import { readDraftParams, type DraftParams } from "../../cells/params/read";
import { paramsRows, percentage } from "../../cells/params/write";
import { unlessRefused } from "../tasks/unless-refused";
import { check, readMarket } from "./check";
import { changedLabels } from "./entries";
import { withDraft } from "./from-draft";
import { withTerms, type Inputs, type Texts } from "./inputs";
import { Problems } from "./problems";
import { isBlankRow, readEventTable } from "./read-tables";
import type { LastFit, Rows } from "./underlying";

/** The labels that a fit rests on, each under the name of its field. The spot and the date are the quotes' own. */
const GIVEN: Readonly<Record<string, string>> = {
  exDates: "dividends",
  cash: "dividends",
  proportional: "dividends",
  events: "events",
  moves: "events",
  tenors: "rate",
  rates: "rate",
  q: "yield",
  close: "close",
  style: "style",
  weekend: "trading clock",
  holidays: "trading clock",
};

/** The form's market on the day of a fit, with no model. Undefined while one of its fields is unsound. */
export function givenRows(inputs: Inputs, { spec, date }: Pick<DraftParams, "spec" | "date">): Rows | undefined {
  const problems = new Problems();
  const market = readMarket(withTerms(inputs, { S: "1", date: String(date ?? "") }), problems);
  return problems.size === 0 ? paramsRows({ ...market, spec, values: {} }) : undefined;
}

/** What has changed in the form since the fit, such as "dividends". A value that the fit itself found is no change. */
export function changesSince(fit: LastFit, inputs: Inputs): string[] {
  const fitted = readDraftParams(fit.fitted);
  const rows = givenRows(inputs, fitted);
  if (!rows) return ["market"];
  const now = readDraftParams(rows);
  const unlikeFitted = changedLabels(now, { ...fitted, periods: undefined });
  const changed = changedLabels(now, readDraftParams(fit.given)).filter((label) => unlikeFitted.includes(label));
  return [...new Set(changed.flatMap((label) => GIVEN[label] ?? []))];
}

/** Whether the form holds the fit's model, at whatever spot and date. */
export function isInUse(fit: LastFit, inputs: Inputs): boolean {
  const { draft } = check(inputs);
  if (!draft) return false;
  return changedLabels(draft, readDraftParams(fit.fitted)).every((label) => label in GIVEN || isOfTheDay(label));
}

/** Labels that may change without making a fit's model another. */
export function isOfTheDay(label: string): boolean {
  return ["S", "date", "tolerance", "note"].includes(label);
}

/** The typed events with their fitted moves, if each of them can be matched. */
function withMoves(typed: readonly Texts[], draft: DraftParams): Texts[] | undefined {
  const rows: Texts[] = [];
  for (const row of typed.filter((texts) => !isBlankRow(texts))) {
    const time = unlessRefused(() => readEventTable([row], draft)[0].time);
    const event = draft.events?.find((one) => one.time === time);
    if (!event) return undefined;
    rows.push(event.move === undefined ? row : { ...row, move: percentage(event.move) });
  }
  return rows;
}

/** The option that the form takes if its own does not suit the fit. */
export type Option = Pick<Inputs["terms"], "K" | "T">;

/** A strike further than this factor from the spot was typed for another stock. */
const FARTHEST_STRIKE = 2;

/** The form with what the fit found. All that the fit was given stays as it was typed. */
export function withFit(inputs: Inputs, fit: LastFit, option: Partial<Option> = {}): Inputs {
  const draft = readDraftParams(fit.fitted);
  const found = withDraft(inputs, draft);
  const { S, q, date, style, close } = found.terms;
  const taken = {
    ...found,
    terms: { ...inputs.terms, S, q, date, style, close: isBlank(inputs.terms.close) ? close : inputs.terms.close },
    dividends: inputs.dividends,
    curve: inputs.curve,
    events: withMoves(inputs.events, draft) ?? found.events,
  };
  const { request } = check(taken);
  const suits = request && Math.abs(Math.log(request.K / request.S)) <= Math.log(FARTHEST_STRIKE);
  return suits ? taken : withTerms(taken, { K: String(Number(draft.spot!.toPrecision(2))), T: "1", ...option });
}
