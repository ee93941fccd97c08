// LEVYSURFACE: a law and a carry for each expiry of a chain.
import type { CalibrationRequest, ChainInMarket } from "../../cells/fits/request";
import { withFittedSurface } from "../../cells/fits/fitted-params";
import { readSurfaceCase } from "../../cells/fits/surface-request";
import { paramsBlock } from "../../cells/params/write";
import type { ResultCell } from "../../cells/types";
import { closeValues } from "../../engine/fit/dividend-prices";
import { engineValues, type Valuer } from "../../engine/fit/pricing";
import { qualityOf, type Verdict, verdictOn } from "../../engine/fit/quotes/quality";
import { fitSurface } from "../../engine/fit/surface/fit-surface";
import { checkpoint } from "../../engine/progress";
import {
  type ExpiryMark,
  expiryMarks,
  expiryTable,
  type Mark,
  quoteMarks,
  quoteTable,
  readMarking,
  usableSmiles,
} from "./marks";
import { surfaceNotes } from "./surface-notes";
import { summaryOf, unpricedNote } from "./wording";

export interface Surface {
  readonly verdict: Verdict;
  /** The verdict and its figure, in one sentence. */
  readonly summary: string;
  /** What the fit did, and its doubts. */
  readonly notes: readonly string[];
  readonly shareInside: number | undefined;
  readonly modelName: string;
  readonly spot: number;
  readonly date: number | undefined;
  /** What LEVYSURFACE spills. */
  readonly block: (string | number)[][];
}

export interface MarkedSurface extends Surface {
  readonly marks: { readonly quotes: readonly Mark[]; readonly expiries: readonly ExpiryMark[] };
  /** What LEVYMARK spills, by quote and by expiry. */
  readonly markTable: ResultCell[][];
  readonly expiryTable: ResultCell[][];
}

/** The verdict is on the block as it reads back, so that it is what LEVYMARK, LEVYPUT and LEVYCALL will show. */
function fitAndCheck(
  request: CalibrationRequest,
  valuer: Valuer,
): {
  surface: Surface;
  marking: ChainInMarket;
  expiries: ExpiryMark[];
} {
  const given = readSurfaceCase(request);
  const fit = fitSurface(given.request);
  const fitted = { ...withFittedSurface(given.draft, fit.market, given.expiries), spot: fit.spot, notes: undefined };

  checkpoint({ fraction: 0.98, note: "Checking the block against the quotes" });
  const whole = readMarking({ quotes: request.quotes, rate: request.rate, params: paramsBlock(fitted) });
  const chosen = new Set(given.expiries.map(({ years }) => years));
  const quotes = whole.chain.quotes.filter(
    ({ years }) => !request.expiries || (years !== undefined && chosen.has(years)),
  );
  const marking = { ...whole, chain: { ...whole.chain, quotes } };
  const { smiles, unpriced } = usableSmiles(marking, valuer);
  const points = smiles.flat();
  const quality = qualityOf(points, unpriced);
  const verdict = verdictOn(points, quality);
  const expiries = expiryMarks(marking, smiles);

  const summary = summaryOf(verdict, points, quality, unpriced);
  const notes = [
    ...surfaceNotes(given, fit, { chain: marking.chain, points, expiries }),
    ...unpricedNote(unpriced, "they count as outside"),
  ];
  const block = paramsBlock({ ...fitted, notes: [summary, ...notes] });
  const { spec, date } = fitted;
  const { shareInside } = quality;
  return {
    surface: { verdict, summary, notes, shareInside, modelName: spec.name, spot: fit.spot, date, block },
    marking,
    expiries,
  };
}

/** With cash dividends the exact prices would take longer than the fit, so the verdict is on those that it ended with. */
export function surfaceOf(request: CalibrationRequest): Surface {
  return fitAndCheck(request, closeValues).surface;
}

/** The fit with its marks, as plain data. */
export function fitSurfaceTo({
  r,
  ...request
}: Omit<CalibrationRequest, "rate"> & { r: CalibrationRequest["rate"] }): MarkedSurface {
  const { surface, marking, expiries } = fitAndCheck({ ...request, rate: r }, engineValues);
  const quotes = quoteMarks(marking);
  return { ...surface, marks: { quotes, expiries }, markTable: quoteTable(quotes), expiryTable: expiryTable(expiries) };
}
