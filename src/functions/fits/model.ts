// LEVYFIT: one model for a chain.
import {
  type Calibration,
  type CalibrationRequest,
  chosenQuotes,
  movedOn,
  readChainInMarket,
  type Smile,
} from "../../cells/fits/request";
import { labelsByPeriod, withFittedModels } from "../../cells/fits/fitted-params";
import { usableQuote } from "../../cells/chain/quote";
import { readParameterNames } from "../../cells/params/labels";
import { readDraftParams } from "../../cells/params/read";
import type { DraftParams } from "../../cells/params/types";
import { paramsRows } from "../../cells/params/write";
import { NONE } from "../../cells/table";
import { type Fit, fitModel } from "../../engine/fit/model/fit-model";
import { nearestTheMoney, type Quality, qualityOf, type Verdict, verdictOn } from "../../engine/fit/quotes/quality";
import { smilePoints, smilesOf } from "../../engine/fit/quotes/smile";
import { percent, summaryOf, unpricedNote } from "./wording";

/** An at-the-money volatility that is off by this much is named: it is several spreads of a liquid option. */
const LARGE_MISS = 0.02;
const DIVIDENDS_LEFT_OUT =
  "The block does not hold the argument dividends: pass it to each formula that reads the block, or fit with exDates and cash in params.";

/** The labels with a value for each period. If none has one, not even q, then all of the model's are fitted by period. */
function fittedByPeriod(draft: DraftParams): string[] {
  const own = labelsByPeriod(draft);
  const isPlain = own.length === 0 && draft.periods?.[0].dividendYield === undefined;
  return isPlain && (draft.periods?.length ?? 0) > 1 ? draft.spec.parameters.map(({ name }) => name) : own;
}

function worstMiss(smiles: readonly Smile[], spot: number): string[] {
  const misses = smiles.flatMap(({ label, points }) => {
    const { modelVolatility = 0, marketVolatility = 0 } = nearestTheMoney(points, spot) ?? {};
    const miss = Math.abs(modelVolatility - marketVolatility);
    const text = `Nearest the money at ${label}, it gives a volatility of ${percent(modelVolatility)} where the market has ${percent(marketVolatility)}.`;
    return miss > LARGE_MISS ? { miss, text } : [];
  });
  return misses
    .sort((a, b) => b.miss - a.miss)
    .slice(0, 1)
    .map(({ text }) => text);
}

function searchWarnings({ converged, stayedAtStart, unpriced }: Fit, verdict: Verdict): string[] {
  const start =
    verdict === "good"
      ? "The fit never left its starting values, which already suit the quotes."
      : "The fit never left its starting values. Check the spot and the units, or try other values.";
  return [
    ...(stayedAtStart ? [start] : []),
    ...(!converged && unpriced === 0
      ? ["The search stopped before it had converged. Fit again from these values."]
      : []),
    ...unpricedNote(unpriced, "they count as dropped"),
  ];
}

/** The same rows in the same order for every fit, so that formulas can point at them. */
function fitStatistics(fit: Fit, quality: Quality, unfit: number, notes: readonly string[]): Calibration["statistics"] {
  const largest = fit.priced.reduce((most, { modelPrice, price }) => Math.max(most, Math.abs(modelPrice - price)), 0);
  return [
    ["RMS error (price)", quality.priceError ?? NONE],
    ["Largest error (price)", largest],
    ["RMS error (volatility points)", quality.volatilityError ?? NONE],
    ["RMS error out of the money (volatility points)", quality.outOfTheMoneyError ?? NONE],
    ["Share inside the spread (0 to 1)", quality.shareInside ?? NONE],
    ["Quotes used", fit.priced.length],
    ["Quotes dropped", unfit + fit.unpriced],
    ["Parameters at a bound", fit.atBound.join(", ") || NONE],
    ["Converged", fit.converged],
    ["Notes", notes.join(" ") || NONE],
  ];
}

export function calibrate(request: CalibrationRequest): Calibration {
  const { draft: given, notes } = movedOn(readDraftParams(request.params), request.quotes);
  const held = readParameterNames(request.fixed, given.spec);
  const read = readChainInMarket(request, given, held, { style: given.style ?? "american" });
  const { chain, market, spot } = read;
  const { expiries, quotes } = chosenQuotes(request, read);

  const fit = fitModel({ market, held, byPeriod: fittedByPeriod(given), quotes, spot });
  const byExpiry = new Map(
    smilesOf(smilePoints(fit.market, fit.priced, spot), spot).map((one) => [one[0].expiry, one]),
  );
  const smiles = expiries.map(({ label, years }) => ({ label, years, points: byExpiry.get(years) ?? [] }));
  const points = smiles.flatMap((smile) => smile.points);
  const quality = qualityOf(points);
  const verdict = verdictOn(points, quality);

  const misses = worstMiss(smiles, spot);
  const advice =
    expiries.length > market.periods.length
      ? "One law seldom suits every expiry: LEVYSURFACE fits a law and a carry to each."
      : "Check S, r, q and the dividends, or let LEVYSURFACE fit them with a freer model.";
  const shortfall = verdict === "good" ? [] : [summaryOf(verdict, points, quality), ...misses, advice];
  const warnings = [...shortfall, ...searchWarnings(fit, verdict)];
  // Formulas that read the block pass the argument again, which would fail if the block held it too.
  if (read.draft.dividends && !given.dividends) notes.push(DIVIDENDS_LEFT_OUT);
  const unfit = chain.quotes.filter((quote) => !usableQuote(quote)).length;
  return {
    modelName: given.spec.name,
    values: fit.market.periods[0].model.values,
    spot,
    dividendYield: given.dividendYield,
    date: chain.date,
    block: paramsRows({ ...withFittedModels(given, fit.market), spot, date: chain.date, notes: undefined }),
    statistics: fitStatistics(fit, quality, unfit, [...warnings, ...notes, ...chain.notes]),
    smiles,
    verdict,
    warnings,
  };
}
