import { paysCash, timelineOf } from "../../market/timeline";
import type { Market, Period } from "../../market/types";
import { inStages } from "../../progress";
import type { Terms } from "../quotes/quotes";
import { fitInRounds, type Prices } from "../rounds";
import { periodBeyond } from "./beyond";
import { SurfaceSearch } from "./search";
import type { SurfaceRequest } from "./start";
import { isAtYieldLimit } from "./unknowns";

export interface SurfaceFit {
  /** A period for each expiry. */
  readonly market: Market;
  /** A better period for the time after the last expiry, where the last will not do. */
  readonly beyond: Period | undefined;
  /** A period that is the same as the next, which leaves a block room for `beyond`. */
  readonly joined: number | undefined;
  readonly spot: number;
  /** Each period's labels that are at a limit of the search. */
  readonly atBound: readonly (readonly string[])[];
  /** The quotes with the engine's last prices. */
  readonly priced: readonly (Terms & { readonly modelPrice: number | undefined })[];
  /** Whether the engine's last prices were as forecast, so that another round would change little. */
  readonly settled: boolean;
}

/** Real chains take three rounds from a cold start, and two from a warm one. Exact prices take up to four times as many. */
const ROUNDS = { cold: { coarse: 1, usual: 3, most: 16 }, warm: { coarse: 1, usual: 2, most: 16 } };
/** Two periods stay apart if joining them would put this share of the quotes outside their spreads. */
const MOST_LOST = 0.02;

/** A law and a carry for each expiry, such that the engine's prices lie within the quotes' spreads. */
export function fitSurface(request: SurfaceRequest): SurfaceFit {
  const search = new SurfaceSearch(request);
  if (request.isWarm && search.isFar()) return fitSurface({ ...request, isWarm: false });

  // The shares of the time are those of real chains. Cash dividends make the engine's part longer.
  const isPaying = paysCash(timelineOf(request.market, search.quotes[search.quotes.length - 1].expiry));
  const nextStage = inStages();
  if (!request.isWarm) nextStage(0.15, "First fit", () => search.approach());
  const rounds = ROUNDS[request.isWarm ? "warm" : "cold"];
  const schedule = { ...rounds, staysCoarse: isPaying, engineShare: isPaying ? 0.6 : 0.4 };
  const first = nextStage(0.95, undefined, () => fitInRounds(search, schedule));
  const fit = outcomeOf(search, first);
  const holdsByPeriod = request.market.periods.length > 1 && request.held.some((label) => label !== "S");
  if (!fit.beyond || holdsByPeriod || fit.atBound.flat().includes("q")) return fit;

  // A block has a column for each expiry and no more, so a period beyond them takes the column of two that are alike.
  search.joinTwoPeriods(first.prices);
  const again = nextStage(1, undefined, () => fitInRounds(search, { ...schedule, coarse: 0, usual: 1 }));
  const inside = (some: Prices): number =>
    some.filter((price = NaN, row) => Math.abs(price - search.quotes[row].price) <= search.tolerances[row]).length;
  return inside(first.prices) - inside(again.prices) > MOST_LOST * search.quotes.length
    ? fit
    : outcomeOf(search, again);
}

function outcomeOf(search: SurfaceSearch, { prices, settled }: ReturnType<typeof fitInRounds>): SurfaceFit {
  const { market, spot, quotes, start, guess, freedom } = search;
  const atBound = guess.laws.map((law, period) => [
    ...start.family.atBound(law, period),
    ...(freedom.yields && isAtYieldLimit(guess.yields[period]) ? ["q"] : []),
  ]);
  const priced = quotes.map((quote, row) => ({ ...quote, modelPrice: prices[row] }));
  const [{ period, isNeeded }, { joined }] = [periodBeyond(market, start, guess), freedom];
  return {
    market,
    spot,
    beyond: isNeeded || joined !== undefined ? period : undefined,
    joined,
    atBound,
    priced,
    settled,
  };
}
