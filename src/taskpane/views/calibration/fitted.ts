import { readDraftParams, type DraftParams } from "../../../cells/params/read";
import { listWords } from "../../../cells/text";
import { yearsTo } from "../../../cells/times";
import type { Verdict } from "../../../engine/fit/quotes/quality";
import type { Calibration } from "../../../cells/fits/request";
import type { MarkedSurface } from "../../../functions/fits/surface";
import type { SmileQuote } from "../../charts/fit-figures";
import { flatRateOf } from "../../state/entries";
import { percentText } from "../../state/from-draft";
import { countOf } from "../../ui/format";

export interface FittedSmile {
  readonly label: string;
  readonly years: number;
  readonly quotes: readonly SmileQuote[];
}

/** What the two kinds of fit have in common, and then the one or the other. */
export interface Fitted {
  /** Where the quotes were. */
  readonly source: string;
  readonly verdict: Verdict;
  readonly summary: string;
  readonly doubts: readonly string[];
  /** The model, with all of the market that it was fitted in. */
  readonly draft: DraftParams;
  readonly smiles: readonly FittedSmile[];
  readonly surface?: MarkedSurface;
  readonly calibration?: Calibration;
}

/** A part of the view that shows a fit. */
export interface Panel {
  readonly element: HTMLElement;
  show(fitted: Fitted): void;
}

export function ofSurface(source: string, surface: MarkedSurface): Fitted {
  const { verdict, summary, notes: doubts, marks } = surface;
  const usable = marks.quotes.filter(({ unfit }) => unfit === undefined);
  const smiles = marks.expiries
    .map(({ label, years }) => ({ label, years, quotes: usable.filter((mark) => mark.years === years) }))
    .filter(({ quotes }) => quotes.length > 0);
  return { source, verdict, summary, doubts, draft: readDraftParams(surface.block), smiles, surface };
}

export function ofCalibration(source: string, calibration: Calibration): Fitted {
  const { verdict, warnings: doubts, modelName } = calibration;
  const smiles = calibration.smiles
    .map(({ label, years, points }) => ({ label, years, quotes: points }))
    .filter(({ quotes }) => quotes.length > 0);
  const count = smiles.reduce((sum, { quotes }) => sum + quotes.length, 0);
  const summary = `One ${modelName} model, fitted to ${countOf(count, "quote")} of ${smiles.length === 1 ? "one expiry" : `${smiles.length} expiries`}.`;
  return { source, verdict, summary, doubts, draft: readDraftParams(calibration.block), smiles, calibration };
}

/** What the fit was given beside its quotes. The form may still hold another stock's dividends. */
export function assumptionsOf(draft: DraftParams): string {
  const toCome = (list: readonly { time: number }[] = []): number =>
    list.filter(({ time }) => yearsTo(time, draft, "A time") > 0).length;
  const rate = flatRateOf(draft);
  const parts = [
    rate === undefined ? "the rate curve" : `r = ${percentText(rate)}`,
    toCome(draft.dividends) > 0 ? countOf(toCome(draft.dividends), "dividend") : "no dividends",
    ...(toCome(draft.events) > 0 ? [countOf(toCome(draft.events), "event")] : []),
  ];
  return `It assumes ${listWords(parts, "and")}.`;
}
