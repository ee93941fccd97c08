import { InputError, quoteNumber } from "../../engine/errors";
import type { Unknown } from "../../engine/fit/implied/implied-parameter";
import { startingModel } from "../../engine/fit/model/starts";
import { DIVIDEND_YIELD, parametersOf } from "../../engine/market/parameters";
import type { Market, Period } from "../../engine/market/types";
import { entriesOf, entryOf } from "../../engine/models/entries";
import { diffusionModel } from "../../engine/models/registry";
import type { ParameterSpec } from "../../engine/models/types";
import { type Batch, broadcast, type Solve } from "../broadcast";
import { readType } from "../choices";
import { isDate } from "../dates";
import { isBlankOrZero, omitIfBlank, singleCell } from "../grid";
import { readNumber, readPositive, readRate } from "../numbers";
import { type OptionCase, solveOfOption } from "../options";
import { readParameterName } from "../params/labels";
import { periodsOf, settingsOf, withDividends } from "../params/market";
import { type DraftParams, readDraftParams, readMarketLabels, readSpot } from "../params/read";
import { quoteCell } from "../text";
import { type Dating, readExpiry } from "../times";
import type { Argument, Cell } from "../types";
import { labelsByPeriod } from "./fitted-params";

/** An option and its market price. */
export interface QuoteCase extends OptionCase {
  readonly price: number;
}

type Shared = "price" | "K" | "r" | "T" | "S" | "type" | "dividends";

function readTerms(
  cells: Readonly<Record<"price" | "K" | "T" | "type", Cell>>,
  dating: Dating,
): Pick<QuoteCase, "price" | "option"> {
  const price = readNumber(cells.price, "price");
  const strike = readPositive(cells.K, "K");
  return {
    price,
    option: { type: readType(cells.type), strike, expiry: readExpiry(cells.T, dating), stepsPerYear: 0 },
  };
}

export function readImpliedVolatilities(given: Readonly<Record<Shared | "q" | "market", Argument>>): Batch<QuoteCase> {
  const { price, K, r, T, S, q } = given;
  const labels = readMarketLabels(given.market);
  const settingAt = settingsOf(withDividends(labels, given.dividends));
  const model = diffusionModel(0);
  const periods = periodsOf(labels).map(({ until, dividendYield }): Period => ({ until, model, dividendYield }));
  return broadcast({ price, K, r, T, S, q, type: omitIfBlank(given.type, "type") }, (cells) => {
    if (isDate(cells.T) && labels.date === undefined) {
      throw new InputError(
        `T is ${quoteCell(cells.T)}, which looks like a date. Give it in years, or put "date" in market.`,
      );
    }
    const market: Market = { ...settingAt(cells.r), periods: withOwnYield(periods, cells.q) };
    return { ...readTerms(cells, labels), market, spot: readSpot(cells.S, labels) };
  });
}

/** LEVYIV's argument q, where it is given. */
function withOwnYield(periods: readonly Period[], cell: Cell): readonly Period[] {
  const dividendYield = isBlankOrZero(cell) ? 0 : readRate(cell, "q");
  if (dividendYield === 0) return periods;
  if (periods.every((period) => period.dividendYield === 0)) return [{ ...periods[0], dividendYield }];
  throw new InputError("q is given twice: as an argument, and in market. Keep one.");
}

export function readImpliedParameters(given: Readonly<Record<Shared | "name" | "params", Argument>>): {
  unknown: Unknown;
  quotes: Batch<QuoteCase>;
} {
  const { price, K, r, T, S } = given;
  const params = readDraftParams(given.params);
  const { unknown, periods } = readUnknown(singleCell(given.name, "name"), params);
  const settingAt = settingsOf(withDividends(params, given.dividends));
  const quotes = broadcast({ price, K, r, T, S, type: omitIfBlank(given.type, "type") }, (cells) => {
    const terms = readTerms(cells, params);
    const market = { ...settingAt(cells.r), periods };
    return { ...terms, market, spot: readSpot(cells.S, params, terms.option.strike) };
  });
  return { unknown, quotes };
}

/** Each period's model. Whatever `params` says of `setAside` is left out, since it need not suit the other values. */
function periodsWithout(draft: DraftParams, setAside: ParameterSpec | undefined): Period[] {
  const { spec } = draft;
  const needed = spec.parameters.filter((parameter) => parameter !== setAside);
  const held = needed.map(({ name }) => name);
  return periodsOf(draft).map(({ until, values, dividendYield }) => {
    const missing = needed.find(({ name, whenOmitted }) => (values[name] ?? whenOmitted) === undefined);
    if (missing) throw new InputError(`${spec.name} needs a value for ${missing.name}.`);
    const kept = Object.fromEntries(Object.entries(values).filter(([label]) => held.includes(label)));
    return { until, dividendYield, model: startingModel(spec, kept, held) };
  });
}

/** "lambda" or "q", "eta1[2]" in a list, and either with a period's place after it, as LEVYRISK heads them. */
function readUnknown(cell: Cell, draft: DraftParams): { unknown: Unknown; periods: Period[] } {
  const { spec, truncation } = draft;
  if (truncation)
    throw new InputError("Mplus and Mminus need n above 0, and LEVYIMPLY uses the true American price. Remove them.");
  const [, word, brackets = ""] = (typeof cell === "string" && /^([^[]+)((?:\[ *\d+ *\]\s*)+)$/.exec(cell)) || [];
  const name = readParameterName(word ?? cell, spec);
  const places = (brackets.match(/\d+/g) ?? []).map((place) => `[${Number(place)}]`).join("");
  const parameter = spec.parameters.find((one) => one.name === name) ?? DIVIDEND_YIELD;
  const count = draft.periods?.length ?? 1;
  const differs =
    count > 1 &&
    (parameter === DIVIDEND_YIELD
      ? draft.periods?.[0].dividendYield !== undefined
      : labelsByPeriod(draft).includes(name));
  const isWhole = typeof parameter.typical === "number" && !differs && (count === 1 || !places);
  const periods = periodsWithout(draft, isWhole ? parameter : undefined);

  const entries = [...entriesOf(spec, periods[0].model.values), entryOf(DIVIDEND_YIELD)];
  const choices: Unknown[] = [...(differs ? [] : entries), ...(count > 1 ? parametersOf({ periods }) : [])].filter(
    (choice) => choice.parameter === parameter,
  );
  const isOnly = choices.length === 1 && (places === "" || places === "[1]");
  const unknown = isOnly ? choices[0] : choices.find(({ label }) => label === name + places);
  if (unknown) return { unknown, periods };
  const listed = choices.filter(({ label }) => label !== name);
  if (listed.length <= 1) throw new InputError(`${name} has one value. Name ${name}; got ${quoteCell(cell)}.`);
  throw new InputError(
    `${name} has ${quoteNumber(listed.length)} values. Name one of them, from ${listed[0].label} to ` +
      `${listed[listed.length - 1].label}; got ${quoteCell(cell)}.`,
  );
}

/** As for prices, but LEVYIV's quotes may also differ in their yield. */
export function solveOfQuote(quote: QuoteCase): Solve {
  const solve = solveOfOption(quote);
  return { ...solve, key: `${solve.key} ${quote.market.periods[0].dividendYield}` };
}
