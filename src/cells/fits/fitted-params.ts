// From a fitted market back to `params`.
import { DAYS_A_YEAR, type Market } from "../../engine/market/types";
import type { SurfaceFit } from "../../engine/fit/surface/fit-surface";
import type { DraftParams } from "../params/types";
import { isSerial, type GivenTime } from "../times";

/** The labels that the draft gives a value for each period. */
export function labelsByPeriod({ periods = [] }: DraftParams): string[] {
  return Object.keys(periods[0]?.values ?? {});
}

/** The draft with the market's models, in the draft's own periods. */
export function withFittedModels(draft: DraftParams, { periods }: Market): DraftParams {
  return {
    ...draft,
    values: periods[0].model.values,
    ...(draft.periods && {
      periods: draft.periods.map((period, i) => ({ ...period, values: periods[i].model.values })),
    }),
  };
}

/** The draft with the fit's spot, moves and periods. `ends` are its expiries, as the chain gave them. */
export function withFittedSurface(draft: DraftParams, fit: SurfaceFit, ends: readonly GivenTime[]): DraftParams {
  const { market, beyond, joined, spot } = fit;
  const last = ends[ends.length - 1];
  const periods = market.periods.map((period, i) => ({ ...period, until: ends[i] })).filter((_, i) => i !== joined);
  if (beyond && joined !== undefined) periods.push({ ...beyond, until: last + (isSerial(last) ? DAYS_A_YEAR : 1) });
  return {
    ...draft,
    spot,
    values: {},
    periods: periods.map(({ until, model, dividendYield }) => ({ until, values: model.values, dividendYield })),
    events: draft.events?.map(({ time }, i) => ({ time, move: market.jumps[i].move })),
  };
}
