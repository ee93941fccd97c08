// LEVYSURFACE: a law and a carry for each expiry of a chain.
import type { CalibrationRequest, ChainInMarket } from "../../cells/fits/request";
import { withFittedSurface } from "../../cells/fits/fitted-params";
import { readSurfaceCase } from "../../cells/fits/surface-request";
import { readParams } from "../../cells/params/read";
import { paramsBlock } from "../../cells/params/write";
import type { ResultCell } from "../../cells/types";
import { qualityOf, type Verdict, verdictOn } from "../../engine/fit/quotes/quality";
import { fitSurface } from "../../engine/fit/surface/fit-surface";
import { SURFACE_MODEL } from "../../engine/models/registry";
import { inStages } from "../../engine/progress";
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
import { surfaceNotes, verdictNotes } from "./surface-notes";
import { summaryOf, unpricedNote } from "./wording";

export interface Surface {
  readonly verdict: Verdict;
  /** The verdict and its figure, in one sentence. */
  readonly summary: string;
  /** What the fit did, and its doubts. */
  readonly notes: readonly string[];
  /** A freer model that is likely to fit better, where the verdict is not good. */
  readonly suggestedModel: string | undefined;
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

/** The verdict is on the quotes that LEVYMARK will find usable, given the block. */
function fitAndCheck(request: CalibrationRequest): {
  surface: Surface;
  marking: ChainInMarket;
  expiries: ExpiryMark[];
} {
  const given = readSurfaceCase(request);
  const nextStage = inStages();
  const fit = nextStage(0.95, undefined, () => fitSurface(given.request));
  const ends = given.expiries.map(({ date, years }) => date ?? years);
  const fitted = { ...withFittedSurface(given.draft, fit, ends), notes: undefined };

  const whole = readMarking({ quotes: request.quotes, rate: request.rate }, readParams(paramsBlock(fitted)));
  const chosen = new Set(given.expiries.map(({ years }) => years));
  const quotes = whole.chain.quotes.filter(
    ({ years }) => !request.expiries || (years !== undefined && chosen.has(years)),
  );
  const marking = { ...whole, chain: { ...whole.chain, quotes } };
  const { smiles, unpriced } = nextStage(1, "Checking the block", () => usableSmiles(marking, fit.priced));
  const points = smiles.flat();
  const quality = qualityOf(points, unpriced);
  const verdict = verdictOn(points, quality);
  const expiries = expiryMarks(marking, smiles);

  const { spec, date } = fitted;
  const suggestedModel = verdict !== "good" && spec === SURFACE_MODEL ? "FreeFormPlus" : undefined;
  const summary = summaryOf(verdict, points, quality, unpriced);
  const withVerdict = verdictNotes(given, fit, suggestedModel);
  const others = [
    ...surfaceNotes(given, fit, { chain: marking.chain, points, expiries }),
    ...unpricedNote(unpriced, "they count as outside"),
  ];
  const block = paramsBlock({ ...fitted, notes: [[summary, ...withVerdict].join(" "), ...others] });
  const figures = { shareInside: quality.shareInside, modelName: spec.name, spot: fit.spot, date };
  const surface = { verdict, summary, notes: [...withVerdict, ...others], suggestedModel, ...figures, block };
  return { surface, marking, expiries };
}

export function surfaceOf(request: CalibrationRequest): Surface {
  return fitAndCheck(request).surface;
}

/** The fit with its marks, as plain data. */
export function fitSurfaceTo({
  r,
  ...request
}: Omit<CalibrationRequest, "rate"> & { r: CalibrationRequest["rate"] }): MarkedSurface {
  const nextStage = inStages();
  const { surface, marking, expiries } = nextStage(0.65, undefined, () => fitAndCheck({ ...request, rate: r }));
  const quotes = nextStage(1, undefined, () => quoteMarks(marking));
  return { ...surface, marks: { quotes, expiries }, markTable: quoteTable(quotes), expiryTable: expiryTable(expiries) };
}
