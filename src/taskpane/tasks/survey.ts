import { surveyChain, type ChainSurvey } from "../../cells/fits/request";
import { readSetting } from "../../cells/params/market";
import type { MarketLabels } from "../../cells/params/read";
import type { Argument } from "../../cells/types";
import type { Carry } from "../../engine/fit/quotes/parity";
import { carryOf } from "../../engine/market/carry";
import { AT_EXPIRY_ONLY, timelineOf } from "../../engine/market/timeline";
import { blackScholes } from "../../engine/models/black-scholes";
import { createModel } from "../../engine/models/registry";
import { unlessRefused } from "./unless-refused";

export interface SurveyRequest {
  readonly quotes: Argument;
  readonly spot?: number;
  readonly date?: number;
  /** Without its rates and dividends, parity would seem to contradict the spot before an ex-date. */
  readonly market?: MarketLabels;
}

/** A timeline needs a model, though its carry does not depend on it. */
const ANY_MODEL = createModel(blackScholes, { sigma: 0.2 });

export function survey({ quotes, market, ...known }: SurveyRequest): ChainSurvey {
  const carry = (date: number | undefined): Carry => {
    const setting = readSetting({ ...market!, date, events: undefined }, 0);
    const periods = [{ until: Infinity, model: ANY_MODEL, dividendYield: market!.dividendYield }];
    return (expiry) => carryOf(timelineOf({ ...setting, periods }, expiry, AT_EXPIRY_ONLY));
  };
  const inMarket = market && unlessRefused(() => surveyChain(quotes, { ...known, carry, style: market.style }));
  return inMarket ?? surveyChain(quotes, known);
}
