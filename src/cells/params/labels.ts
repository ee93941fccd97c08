import { InputError } from "../../engine/errors";
import { MOST_LIST_VALUES } from "../../engine/limits";
import { MODELS } from "../../engine/models/registry";
import type { ModelSpec } from "../../engine/models/types";
import { isDate } from "../dates";
import { isBlank, isBlankOrZero, toGrid } from "../grid";
import { CELL_LIMITS } from "../limits";
import { isNumeric } from "../numbers";
import { closest, labelKey, listWords, PLAIN_WORD, quoteCell, tidyText } from "../text";
import { parseTerm, parseTimeOfDay } from "../times";
import type { Argument, Cell } from "../types";
import { withoutSession } from "./event-times";

/** The labels that no model owns, each with the other names that people use. */
const SYNONYMS: Readonly<Record<string, readonly string[]>> = {
  model: ["model name", "process"],
  S: ["spot", "spot price", "S0", "underlying", "underlying price", "stock price", "share price"],
  q: ["yield", "dividend yield", "div yield"],
  date: ["valuation date", "value date", "pricing date", "trade date", "quote date", "as of", "as of date", "today"],
  Mplus: [],
  Mminus: [],
  until: [],
  tenors: ["tenor"],
  rates: ["zero rates", "zero rate"],
  events: ["event", "event dates", "event date"],
  moves: ["move"],
  exDates: ["ex date", "ex-dividend dates", "ex-dividend date"],
  cash: [],
  proportional: [],
  close: [],
  weekend: ["weekends"],
  holidays: ["holiday"],
  style: ["exercise style"],
  tolerance: [],
  note: ["notes"],
};
/** These stand for the volatility of whichever model is named. */
const VOLATILITY_NAMES = ["vol", "volatility", "diffusion volatility"];
const SPOT_LABELS = ["S", "q", "date"];
/** A sheet may have had these words beside a block before they were labels, so they count only among its own labels. */
const CLOCK_LABELS = ["weekend", "holidays"];
/** Those of a market that changes in time, and of its conventions. */
const MARKET_LABELS = [
  ..."until tenors rates events moves exDates cash proportional close style tolerance note".split(" "),
  ...CLOCK_LABELS,
];
/** The lists of times, which the other lists follow. */
export const TIME_LABELS = ["until", "tenors", "events", "exDates"];
const TRUNCATION_LABELS = ["Mplus", "Mminus"];
/** Stands for the model where only the market is read. */
export const NO_MODEL: ModelSpec = { ...MODELS[0], name: "The market", parameters: [], truncatable: false };
/** An entry of a list, as in eta1[2]. */
const INDEXED = /^([^[]+)\[ *(\d+) *\][ :]*$/;
/** Labels that belong among a function's own arguments. */
const ARGUMENT_KEY = /^(?:[krtn]|strike|rate|expiry|maturity|type|dividends?)$/;

const SYNONYM_OF = new Map(
  Object.entries(SYNONYMS).flatMap(([label, others]) =>
    [label, ...others].map((name) => [labelKey(name), label] as const),
  ),
);
const PARAMETER_KEYS = new Set(
  [...VOLATILITY_NAMES, ...MODELS.flatMap((spec) => spec.parameters.map(({ name }) => name))].map(labelKey),
);
const MODEL_OF = new Map(
  MODELS.flatMap((spec) => [spec.name, ...spec.aliases].map((name) => [labelKey(name), spec] as const)),
);

/** A label's key, less a note in brackets. A unit such as "(%)" stays, and is refused, since it would rescale the value. */
function keyOf(label: string): string {
  if (PLAIN_WORD.test(label)) return label.toLowerCase();
  const text = tidyText(label.normalize("NFKC"))
    .replace(/^m ?([+-])(?= ?:?$)/i, (_, sign) => (sign === "+" ? "Mplus" : "Mminus"))
    .replace(/\([^()]*\)/, (note) => (/%|\bbps?\b|cent|pct/i.test(note) ? note : ""));
  return labelKey(text);
}

/** The label that a cell spells, if it is one of those in SYNONYMS. */
export function commonLabel(cell: Cell): string | undefined {
  return typeof cell === "string" ? SYNONYM_OF.get(keyOf(cell)) : undefined;
}

/** Whether two cells spell one label. */
export function sameLabel(first: string, second: string): boolean {
  const [one, other] = [first, second].map((label) =>
    VOLATILITY_NAMES.some((name) => labelKey(name) === keyOf(label)) ? "sigma" : (commonLabel(label) ?? keyOf(label)),
  );
  return one === other;
}

/** Whether some model would accept this label. */
export function isLabel(cell: Cell): cell is string {
  if (typeof cell !== "string") return false;
  const key = keyOf(INDEXED.exec(cell)?.[1] ?? cell);
  return SYNONYM_OF.has(key) || PARAMETER_KEYS.has(key);
}

/** Whether a word is a parameter of some model, S or q. */
export function isNumberLabel(word: string): boolean {
  return word === "S" || word === "q" || PARAMETER_KEYS.has(word.toLowerCase());
}

/** Whether a label belongs to a model, and not to the market. */
export function isModelLabel(cell: Cell): boolean {
  const label = commonLabel(cell);
  return label ? TRUNCATION_LABELS.includes(label) : isLabel(cell) && !commonLabel(INDEXED.exec(cell)?.[1]);
}

export function isTimeLabel(cell: Cell): boolean {
  return TIME_LABELS.includes(commonLabel(cell) ?? "");
}

/** Whether a label's values are times or dates, which may have spaces and words within them. */
export function listsTimes(cell: Cell): boolean {
  return isTimeLabel(cell) || commonLabel(cell) === "holidays";
}

/** Whether a label counts wherever in a range it stands. */
export function isSideLabel(cell: Cell): cell is string {
  return isLabel(cell) && !CLOCK_LABELS.includes(commonLabel(cell) ?? "");
}

/** Whether a label names the model, a number of it, or the spot, the yield or the date. */
export function isCoreLabel(cell: Cell): boolean {
  return isLabel(cell) && !MARKET_LABELS.includes(commonLabel(cell) ?? "");
}

export function isNyse(cell: Cell): boolean {
  return typeof cell === "string" && labelKey(cell) === "nyse";
}

/** Words such as Rates, Event and Notes also serve in titles and headings, with no value beside them. */
export function isHeading(label: Cell, cells: readonly Cell[]): boolean {
  const isValue = (cell: Cell): boolean =>
    cell === 0 ? commonLabel(label) === "weekend" : looksLikeValue(cell) || looksLikeValue(cell, label);
  return MARKET_LABELS.includes(commonLabel(label) ?? "") && !cells.some(isValue);
}

/** Whether a cell is of the kind that stands beside a label: beside `label`, if one is given. */
export function looksLikeValue(cell: Cell, label?: Cell): boolean {
  if (isBlank(cell)) return false;
  switch (commonLabel(label)) {
    case "note":
      return false;
    case "style":
      return /^\s*(?:amer|eur)/i.test(String(cell));
    case "close":
      return parseTimeOfDay(cell) !== undefined;
    case "until":
    case "tenors":
    case "exDates":
      return parseTerm(cell) !== undefined || looksLikeValue(cell);
    case "events":
      return parseTerm(cell) !== undefined || looksLikeValue(withoutSession(cell));
    case "holidays":
      return isNyse(cell) || looksLikeValue(cell);
    default:
      return isNumeric(cell) || isDate(cell) || (typeof cell === "string" && /^\s*(?:\[|±|½|\d\/2)/.test(cell));
  }
}

/** Whether text that is no label was probably meant for one. */
export function resemblesLabel(text: string): boolean {
  const key = keyOf(text);
  const keys = [...SYNONYM_OF].filter(([, label]) => !MARKET_LABELS.includes(label)).map(([other]) => other);
  return key.length <= 3 || ARGUMENT_KEY.test(key) || closest(key, [...keys, ...PARAMETER_KEYS]) !== undefined;
}

/** The model that a name or a title such as "Kou model parameters" stands for. */
export function findModel(cell: Cell): ModelSpec | undefined {
  if (typeof cell !== "string") return undefined;
  return MODEL_OF.get(
    keyOf(cell).replace(
      /^(?:the(?!ta))?(?:model)?|(?:jumpdiffusion)?(?:model|process)?(?:parameters|params|inputs)?$/g,
      "",
    ),
  );
}

export function readModelName(cell: Cell): ModelSpec {
  const spec = findModel(cell);
  if (spec) return spec;
  const names = MODELS.map(({ name }) => name);
  if (isBlankOrZero(cell)) throw new InputError(`No model is named. Choose ${listWords(names, "or")}.`);
  const guess = closest(String(cell), [...MODEL_OF.keys()]);
  const advice = guess ? `Did you mean ${findModel(guess)?.name}?` : `Choose ${listWords(names, "or")}.`;
  throw new InputError(`There is no model ${quoteCell(cell)}. ${advice}`);
}

/** A label of `params` in its own spelling. Letter case is safe to ignore: no model has two labels that differ only so. */
export function readLabel(cell: Cell, spec: ModelSpec): string {
  const indexed = typeof cell === "string" ? INDEXED.exec(cell) : null;
  const others = [...(spec.truncatable ? TRUNCATION_LABELS : []), ...SPOT_LABELS, ...MARKET_LABELS];
  const label = matchLabel(indexed ? indexed[1] : cell, spec, others);
  if (!indexed) return label;
  if (!spec.parameters.some(({ name, typical }) => name === label && typeof typical !== "number")) {
    throw new InputError(
      `params has ${quoteCell(cell)}, but ${label} takes no number in brackets. Give all its values under one label.`,
    );
  }
  const entry = Number(indexed[2]);
  if (entry >= 1 && entry <= MOST_LIST_VALUES) return `${label}[${entry}]`;
  throw new InputError(`The entries of ${label} count from 1 to at most ${MOST_LIST_VALUES}; got ${quoteCell(cell)}.`);
}

/** One of the model's parameters, or q. */
export function readParameterName(cell: Cell, spec: ModelSpec): string {
  return matchLabel(cell, spec, ["q"]);
}

/** Names in a range, or in one text such as "sigma, p": the model's parameters, q, and any `others`. */
export function readParameterNames(argument: Argument, spec: ModelSpec, others: readonly string[] = []): string[] {
  const words = toGrid(argument, "The list of names", CELL_LIMITS.paramsCells)
    .flat()
    .filter((cell) => !isBlankOrZero(cell))
    .flatMap((cell) => String(cell).split(/[,;]/))
    .flatMap((phrase) => (isLabel(phrase) ? [phrase] : tidyText(phrase).split(" ")))
    .filter((word) => word !== "");
  return [...new Set(words.map((word) => matchLabel(word, spec, ["q", ...others])))];
}

function matchLabel(cell: Cell, spec: ModelSpec, others: readonly string[]): string {
  const own = spec.parameters.map(({ name }) => name);
  const labels = [...own, ...others];
  if (typeof cell === "string" && labels.includes(cell)) return cell;
  const key = keyOf(String(cell ?? ""));
  const volatility = spec.parameters.find(({ isVolatility }) => isVolatility)?.name;
  const spellingsOf = (name: string): string[] => [
    name,
    ...(name === volatility ? VOLATILITY_NAMES : (SYNONYMS[name] ?? [])),
  ];
  const labelSpelt = (wanted: string): string | undefined =>
    labels.find((name) => spellingsOf(name).some((spelling) => labelKey(spelling) === wanted));
  const label = labelSpelt(key);
  if (label) return label;

  const guess = closest(key, labels.flatMap(spellingsOf));
  let advice = `Its labels are ${listWords(labels, "and")}.`;
  if (ARGUMENT_KEY.test(key)) {
    const instead = key.startsWith("div")
      ? ", unless as exDates and cash"
      : key.startsWith("r")
        ? ", unless as tenors and rates"
        : "";
    advice = `That is an argument of the function, and goes outside params${instead}.`;
  } else if (guess) advice = `Did you mean ${labelSpelt(labelKey(guess))}?`;
  throw new InputError(`${spec.name} has no parameter ${quoteCell(cell)}. ${advice}`);
}
