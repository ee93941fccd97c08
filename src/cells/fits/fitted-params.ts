// From a fitted market back to `params`.
import type { Market } from "../../engine/market/types";
import type { DraftParams } from "../params/types";
import type { Expiry } from "./request";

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

/** The draft with the market's periods, which end at the expiries, and its moves. */
export function withFittedSurface(draft: DraftParams, market: Market, expiries: readonly Expiry[]): DraftParams {
  return {
    ...draft,
    values: {},
    periods: market.periods.map(({ model, dividendYield }, i) => ({
      until: expiries[i].date ?? expiries[i].years,
      values: model.values,
      dividendYield,
    })),
    events: draft.events?.map(({ time }, i) => ({ time, move: market.jumps[i].move })),
  };
}
