import { isDate, readDate } from "../../../cells/dates";
import { readDraftParams, type DraftParams } from "../../../cells/params/read";
import { percentage, type Written } from "../../../cells/params/write";
import { listWords } from "../../../cells/text";
import { isSerial, yearsTo } from "../../../cells/times";
import type { Verdict } from "../../../engine/fit/quotes/quality";
import type { Calibration } from "../../../cells/fits/request";
import type { MarkedSurface } from "../../../functions/fits/surface";
import type { SmileQuote } from "../../charts/fit-figures";
import { flatRateOf } from "../../state/entries";
import { countOf, timeText } from "../../ui/format";
import type { ChosenQuotes } from "./quotes";

export interface FittedSmile {
  readonly label: string;
  readonly years: number;
  /** Its date, or else its years. */
  readonly time: number;
  readonly quotes: readonly SmileQuote[];
}

/** What a fit is given. */
export interface FitRequest {
  readonly chosen: ChosenQuotes;
  /** The model to fit, and all that is known of the market. */
  readonly given: Written;
}

/** What the two kinds of fit have in common, and then the one or the other. */
export interface Fitted extends FitRequest {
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

function smileOf(label: string, years: number, quotes: readonly SmileQuote[]): FittedSmile {
  return { label, years, time: isDate(label) ? readDate(label, "expiry") : years, quotes };
}

export function nearestSmile({ smiles }: Fitted, years: number): FittedSmile {
  return smiles.reduce((best, one) => (Math.abs(one.years - years) < Math.abs(best.years - years) ? one : best));
}

/** As a column for LEVYSMILE. */
export function expiriesOf({ smiles }: Fitted): (string | number)[][] {
  return smiles.map(({ label, time }) => [isSerial(time) ? label : time]);
}

/** "19 Jun 26", for a narrow column. */
export function shortTimeText(time: number): string {
  return timeText(time).replace(/ \d\d(\d\d)$/, " $1");
}

export function ofSurface(request: FitRequest, surface: MarkedSurface): Fitted {
  const { verdict, summary, notes: doubts, marks } = surface;
  const usable = marks.quotes.filter(({ unfit }) => unfit === undefined);
  const smiles = marks.expiries
    .map(({ label, years }) =>
      smileOf(
        label,
        years,
        usable.filter((mark) => mark.years === years),
      ),
    )
    .filter(({ quotes }) => quotes.length > 0);
  return { ...request, verdict, summary, doubts, draft: readDraftParams(surface.block), smiles, surface };
}

export function ofCalibration(request: FitRequest, calibration: Calibration): Fitted {
  const { verdict, warnings: doubts, modelName } = calibration;
  const smiles = calibration.smiles
    .map(({ label, years, points }) => smileOf(label, years, points))
    .filter(({ quotes }) => quotes.length > 0);
  const count = smiles.reduce((sum, { quotes }) => sum + quotes.length, 0);
  const summary = `One ${modelName} model, fitted to ${countOf(count, "quote")} of ${smiles.length === 1 ? "one expiry" : `${smiles.length} expiries`}.`;
  return { ...request, verdict, summary, doubts, draft: readDraftParams(calibration.block), smiles, calibration };
}

/** What the fit was given beside its quotes. */
export function assumptionsOf(draft: DraftParams): string {
  const toCome = (list: readonly { time: number }[] = []): number =>
    list.filter(({ time }) => yearsTo(time, draft, "A time") > 0).length;
  const rate = flatRateOf(draft);
  const parts = [
    rate === undefined ? "the rate curve" : `r = ${percentage(rate)}`,
    toCome(draft.dividends) > 0 ? countOf(toCome(draft.dividends), "dividend") : "no dividends",
    ...(toCome(draft.events) > 0 ? [countOf(toCome(draft.events), "event")] : []),
    ...(draft.weekend === undefined ? [] : ["the trading clock"]),
  ];
  return `It assumes ${listWords(parts, "and")}.`;
}
