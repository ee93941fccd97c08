// The form is read by the cells' own readers, so that it accepts and refuses just what a formula does.
import { readDate } from "../../cells/dates";
import { isBlank } from "../../cells/grid";
import { readNumber, readPositive, readRate, readSteps } from "../../cells/numbers";
import { readStepsFor } from "../../cells/options";
import { modelsOf, readSetting } from "../../cells/params/market";
import { readMarketLabels, readParams, type DraftParams, type MarketLabels } from "../../cells/params/read";
import { readParameterValue } from "../../cells/params/values";
import { paramsRows, rateCell } from "../../cells/params/write";
import { isSerial, readExpiry, readGivenTime } from "../../cells/times";
import type { OptionType } from "../../engine/contracts/types";
import { stepCount } from "../../engine/limits";
import type { ParameterValue } from "../../engine/models/types";
import { dateCell, flatRateOf, specOf } from "./entries";
import { TRUNCATION_NAMES, type Inputs, type TermName } from "./inputs";
import { Problems } from "./problems";
import { readCurveTable, readDividendTable, readEventTable, readPeriodTable } from "./read-tables";
import { scheduleOf, type Schedule } from "./schedule";

/** A market, as the arguments of a formula. A flat rate is `r`, and a curve is in `params`. */
export interface MarketArguments {
  readonly r: number | string;
  readonly params: (number | string)[][];
}

/** One option, as the arguments of a formula. */
export interface Request extends MarketArguments {
  readonly K: number;
  readonly T: number | string;
  readonly n: number;
  readonly S: number;
  readonly type: OptionType;
}

export interface Checked {
  /** By field or table. "model" is for a condition that ties parameters together. */
  readonly problems: ReadonlyMap<string, string>;
  /** What goes in a block, a flat rate included, if those fields are sound. */
  readonly draft?: DraftParams;
  /** These two are present if every field is sound. */
  readonly request?: Request;
  readonly schedule?: Schedule;
}

/** The tenor under which a block holds a flat rate. Any other would mean the same. */
const FLAT_TENOR = "1Y";

function unlessEmpty<Item>(list: Item[] | undefined): Item[] | undefined {
  return list?.length ? list : undefined;
}

/** All but the model and its periods. A fit needs no more, and takes `date` from its quotes. */
export function readMarket({ terms, ...tables }: Inputs, problems: Problems): MarketLabels {
  const optional = <Value>(name: TermName, read: (text: string) => Value): Value | undefined =>
    isBlank(terms[name]) ? undefined : problems.read(name, () => read(terms[name]));
  const convention = (name: TermName, other: [string, number] = ["q", 0]): MarketLabels | undefined =>
    optional(name, (text) => readMarketLabels([other, [name, text]]));
  const clock = { date: optional("date", (text) => readDate(text, "date")), close: convention("close")?.close };
  const curve = problems.read("curve", () => readCurveTable(tables.curve, clock));
  const flat = curve?.length === 0 ? problems.read("r", () => readRate(terms.r, "r")) : undefined;
  const weekend = convention("weekend")?.weekend;
  if (weekend !== undefined && isBlank(terms.date)) problems.set("date", "The trading clock needs the valuation date.");
  return {
    ...convention("tolerance"),
    weekend,
    // They stay in the form while the clock is off.
    holidays: weekend === undefined ? undefined : convention("holidays", ["weekend", weekend])?.holidays,
    ...clock,
    spot: problems.read("S", () => readPositive(terms.S, "S")),
    dividendYield: optional("q", (text) => readRate(text, "q")) ?? 0,
    style: terms.style === "european" ? "european" : undefined,
    curve: flat === undefined ? curve : [{ tenor: FLAT_TENOR, rate: flat }],
    events: unlessEmpty(problems.read("events", () => readEventTable(tables.events, clock))),
    dividends: unlessEmpty(problems.read("dividends", () => readDividendTable(tables.dividends, clock))),
  };
}

function readModel({ model, parameters, periods }: Inputs, market: MarketLabels, problems: Problems): DraftParams {
  const spec = specOf(model);
  const values: Record<string, ParameterValue> = {};
  for (const parameter of spec.parameters) {
    const { name, whenOmitted } = parameter;
    const text = parameters[name] ?? "";
    const goesByPeriod = periods.some((texts) => !isBlank(texts[name] ?? texts[`${name}[1]`]));
    if (isBlank(text) && (whenOmitted !== undefined || goesByPeriod)) continue;
    problems.read(name, () => (values[name] = readParameterValue([text], parameter)));
  }
  const truncated = spec.truncatable && TRUNCATION_NAMES.some((name) => !isBlank(parameters[name]));
  const [down, up] = truncated
    ? TRUNCATION_NAMES.map((name) => problems.read(name, () => readNumber(parameters[name] ?? "", name)))
    : [];
  return {
    ...market,
    spec,
    values,
    truncation: truncated ? { down: down!, up: up! } : undefined,
    periods: unlessEmpty(problems.read("periods", () => readPeriodTable(periods, market, spec, values))),
  };
}

export function argumentsOf(draft: DraftParams): MarketArguments {
  const flatRate = flatRateOf(draft);
  if (flatRate === undefined) return { r: 0, params: paramsRows(draft) };
  return { r: rateCell(flatRate), params: paramsRows({ ...draft, curve: undefined }) };
}

function readForm(inputs: Inputs): Checked {
  const { terms, type } = inputs;
  const problems = new Problems();
  const typed = readModel(inputs, readMarket(inputs, problems), problems);
  if (problems.size === 0) problems.read(typed.periods ? "periods" : "model", () => modelsOf(typed));
  const params = problems.size === 0 ? problems.read("model", () => readParams(paramsRows(typed))) : undefined;
  const draft = params && typed;
  // Only an event without its move is left to be refused here, and a block may hold one for a fit.
  const setting = params && problems.read("events", () => readSetting(params, 0));

  const K = problems.read("K", () => readPositive(terms.K, "K"));
  const expiry = problems.has("date") ? undefined : problems.read("T", () => readExpiry(terms.T, typed));
  const n = problems.read("n", () => {
    const stepsPerYear = params ? readStepsFor(params, terms.n) : readSteps(terms.n);
    stepCount(stepsPerYear, expiry ?? 0);
    return stepsPerYear;
  });
  if (!draft || !setting || problems.size > 0) return { problems, draft };
  // A date stays a date, so that a formula follows the valuation date in its block.
  const time = readGivenTime(terms.T, "T");
  const request = {
    ...argumentsOf(draft),
    K: K!,
    T: isSerial(time) ? dateCell(time) : time,
    n: n!,
    S: draft.spot!,
    type,
  };
  return { problems, draft, request, schedule: scheduleOf(draft, setting, expiry!) };
}

const checked = new WeakMap<Inputs, Checked>();

export function check(inputs: Inputs): Checked {
  if (!checked.has(inputs)) checked.set(inputs, readForm(inputs));
  return checked.get(inputs)!;
}
