import { InputError, quoteNumber } from "../errors";
import { LARGEST_PARAMETER, MOST_LIST_VALUES, MOST_TRUNCATION } from "../limits";
import { beta } from "./meromorphic/beta";
import { blackScholes } from "./black-scholes";
import { cgmy } from "./continuous/cgmy";
import { freeForm } from "./jump-diffusion/free-form";
import { freeFormPlus } from "./jump-diffusion/free-form-plus";
import { hyperExp } from "./jump-diffusion/hyper-exp";
import { hypergeometric } from "./meromorphic/hypergeometric";
import { kobol } from "./continuous/kobol";
import { kou } from "./jump-diffusion/kou";
import { meixner } from "./continuous/meixner";
import { merton } from "./jump-diffusion/merton";
import { nig } from "./continuous/nig";
import { theta } from "./meromorphic/theta";
import type { Model, ModelSpec, ParameterSpec, ParameterValue, ParameterValues, Range, Truncation } from "./types";
import { varianceGamma } from "./continuous/variance-gamma";

export const MODELS: readonly ModelSpec[] = [
  blackScholes,
  kou,
  merton,
  hyperExp,
  beta,
  theta,
  hypergeometric,
  varianceGamma,
  cgmy,
  kobol,
  meixner,
  nig,
  freeForm,
  freeFormPlus,
];

/** What a surface is fitted with, unless another model is named. */
export const SURFACE_MODEL = freeForm;

/** A parameter's numbers, whether it has one or a list. */
export function listOf(value: ParameterValue): readonly number[] {
  return typeof value === "number" ? [value] : value;
}

/** The range in words that can follow "must be". */
export function describeRange({ above, atLeast, below, atMost, oneOf }: Range): string {
  if (oneOf) return `one of ${oneOf.join(", ")}`;
  if (atLeast !== undefined && atMost !== undefined) return `from ${atLeast} to ${atMost}`;
  const bounds = Object.entries({ above, "at least": atLeast, below, "at most": atMost })
    .filter(([, bound]) => bound !== undefined)
    .map(([words, bound]) => `${words} ${bound}`);
  return bounds.join(" and ") || "any number";
}

export function isInRange(range: Range, value: number): boolean {
  const { above = -Infinity, atLeast = -Infinity, below = Infinity, atMost = Infinity, oneOf } = range;
  return value > above && value >= atLeast && value < below && value <= atMost && (oneOf?.includes(value) ?? true);
}

export function checkParameter({ name, range, typical }: ParameterSpec, value: ParameterValue): void {
  const entries = listOf(value);
  if (typeof typical === "number" && entries.length !== 1) {
    throw new InputError(`${name} takes one value; got ${entries.length}.`);
  }
  if (entries.length > MOST_LIST_VALUES) {
    throw new InputError(`${name} takes at most ${MOST_LIST_VALUES} values; got ${entries.length}.`);
  }
  for (const entry of entries) {
    if (!isInRange(range, entry)) {
      const reason = range.otherwise ? `, ${range.otherwise}` : "";
      throw new InputError(`${name} must be ${describeRange(range)}${reason}; got ${quoteNumber(entry)}.`);
    }
    if (Math.abs(entry) > LARGEST_PARAMETER) {
      throw new InputError(
        `${name} must be at most ${LARGEST_PARAMETER.toExponential()} in size; got ${quoteNumber(entry)}.`,
      );
    }
    if (range.above === 0 && entry < 1 / LARGEST_PARAMETER) {
      throw new InputError(`${name} must be at least ${1 / LARGEST_PARAMETER}; got ${quoteNumber(entry)}.`);
    }
  }
}

function checkTruncation(spec: ModelSpec, { down, up }: Truncation): void {
  if (!spec.truncatable) {
    const names = MODELS.filter((model) => model.truncatable).map((model) => model.name);
    throw new InputError(`Mplus and Mminus apply to ${names.join(", ")} only; got ${spec.name}.`);
  }
  for (const [name, last] of Object.entries({ Mplus: down, Mminus: up })) {
    if (Number.isInteger(last) && last >= 0 && last <= MOST_TRUNCATION) continue;
    throw new InputError(`${name} must be a whole number from 0 to ${MOST_TRUNCATION}; got ${quoteNumber(last)}.`);
  }
}

export function createModel(spec: ModelSpec, given: ParameterValues, truncation?: Truncation): Model {
  for (const name of Object.keys(given)) {
    if (spec.parameters.some((parameter) => parameter.name === name)) continue;
    throw new InputError(`${spec.name} has no parameter "${name}".`);
  }
  const values: Record<string, ParameterValue> = {};
  for (const parameter of spec.parameters) {
    const value = given[parameter.name] ?? parameter.whenOmitted;
    if (value === undefined) throw new InputError(`${spec.name} needs a value for ${parameter.name}.`);
    checkParameter(parameter, value);
    const entries = listOf(value);
    values[parameter.name] = typeof parameter.typical === "number" ? entries[0] : [...entries];
  }
  spec.check?.(values);
  if (truncation) checkTruncation(spec, truncation);
  const key = [spec.name, ...Object.values(values), truncation?.down, truncation?.up].join("|");
  return { spec, values, truncation, process: spec.process(values), key };
}

/** A diffusion with no jumps: the model that implied volatilities refer to. */
export function diffusionModel(volatility: number): Model {
  return createModel(blackScholes, { sigma: volatility });
}

export function isDiffusionModel({ spec }: Pick<Model, "spec">): boolean {
  return spec === blackScholes;
}

export function withValues(model: Model, changes: ParameterValues): Model {
  return createModel(model.spec, { ...model.values, ...changes }, model.truncation);
}
