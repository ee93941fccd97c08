import { sumOver } from "../../math/sum";
import type { Market } from "../../market/types";
import { type Loss, softAbsolute } from "../optimiser/loss";
import { minimise } from "../optimiser/minimise";
import type { Quote } from "../quotes/quotes";
import type { Prices, Search } from "../rounds";
import { withJoined } from "./beyond";
import { firstForecasts, forecastFrom, tolerancesOf } from "./corrections";
import { europeanPricesAt, type Forecast, forecastErrors, type SurfaceSlice } from "./forecast";
import { forwardTerms } from "./slices";
import { isSpotSound } from "./spot";
import { SPREAD_LOSS } from "./spread-loss";
import { marketOf, type Start, startOf, type SurfaceRequest } from "./start";
import { type Freedom, type Guess, type Unknowns, unknownsOf, withinYieldLimits } from "./unknowns";

/** The share of the cost that a stage is expected to remove, and the least that is worth a further step. */
interface Effort {
  readonly expected: number;
  readonly gain: number;
  /** Whether the prices start within a few spreads of the quotes. */
  readonly isNear?: boolean;
}

/** Real chains take 3 to 15 steps a stage. One that is cut short goes on in the next. */
const MOST_STEPS = 40;
/** Slopes cost more than the rest of a step, and hardly change while prices move by a spread. */
const STEPS_A_SLOPE = 4;
/** A mean squared error, in tolerances, that is as good as zero. */
const NEGLIGIBLE = 1e-9;
/** Convex, so that it leads to the same fit from any start. */
const GENTLE_LOSS = softAbsolute(1);
/** The start's volatilities are off by about this share, so the first stage asks for no more. */
const FIRST_SLACK = 0.05;
/** A day seldom changes time values by this share. */
const FAR = 0.3;
/**
 * Real mids scatter about the fitted prices with a mean square, in half spreads, of 0.04 to 0.3. Below this the quotes
 * are cleaner, and the penalties fall to let the fit follow them: as the square of the scatter, since they cause some of it.
 */
const LEAST_REAL_NOISE = 0.03;
const LEAST_SMOOTHING = 1e-3;
/** How often a round fits again because the noise, and so the smoothing, has more than halved. */
const MOST_REFITS = 3;
/** The rounds stop once the forecasts' mean squared error is this share of the fit's, so a seventh in size. */
const SETTLED = 0.02;
/** Or once none is off by more than this share of the spot, or of its half spread. */
const GOOD_ENOUGH = { ofSpot: 3e-5, ofTolerance: 0.3 };
/** A richer family must gain this share of the quotes. Any extra variables gain about half as much, by following noise. */
const LEAST_GAINED = 0.01;

/** The best guess so far, and the stages that improve it. Each fits all periods at once. */
export class SurfaceSearch implements Search {
  /** Every list of prices here is in their order. */
  readonly quotes: readonly Quote[];
  start: Start;
  guess: Guess;
  readonly tolerances: readonly number[];
  private slices: readonly SurfaceSlice[];
  freedom: Freedom;
  private smoothing = 1;
  /** The engine's prices at the guess, as the last round forecast them. */
  private expected?: readonly number[];

  constructor(private readonly request: SurfaceRequest) {
    this.start = startOf(request);
    ({ guess: this.guess, slices: this.slices, freedom: this.freedom } = this.start);
    this.quotes = this.slices.flatMap(({ quotes }) => quotes);
    this.tolerances = tolerancesOf(this.quotes, request.spot);
  }

  get market(): Market {
    return marketOf(this.request.market, this.start, this.guess, this.freedom.joined);
  }

  /** Rounded as the block will show it. */
  get spot(): number {
    return this.freedom.spot ? Number(this.guess.spot.toPrecision(7)) : this.guess.spot;
  }

  /** Whether the guess is further from most quotes than a cold start would be. */
  isFar(): boolean {
    const errors = this.errorsAt(this.guess, this.firstForecasts(FAR));
    return 2 * errors.filter((error) => Math.abs(error) <= 1).length < errors.length;
  }

  /** From a cold start to near the quotes, without the engine. */
  approach(): void {
    this.fit(this.firstForecasts(FIRST_SLACK), GENTLE_LOSS, { expected: 1, gain: 0.03 });
    this.fit(this.firstForecasts(0), GENTLE_LOSS, { expected: 0.3, gain: 0.01 });
  }

  refit(prices: Prices): boolean {
    if (this.expected && this.isAsExpected(prices, this.expected)) return false;
    const forecasts = this.forecastsFrom(prices);
    const isFirst = !this.expected;
    if (isFirst) {
      this.weigh(this.fit(forecasts, GENTLE_LOSS, { expected: 0.1, gain: 0.01 }));
      if (this.request.spotIs === "given" && isSpotSound(this.request, this.start, this.guess)) this.holdSpot();
    }
    this.fitSpreads(forecasts);
    if (isFirst) this.tryRicherFamily(forecasts);
    return true;
  }

  /** Gives one law and one q to the two periods where that costs least, and fits again. `prices` are those at the guess. */
  joinTwoPeriods(prices: Prices): void {
    const forecasts = this.forecastsFrom(prices);
    const guesses = this.slices.slice(1).map((_, period) => withJoined(this.slices, this.guess, period));
    const costs = guesses.map((guess) => sumOver(this.errorsAt(guess, forecasts), SPREAD_LOSS.cost));
    const joined = costs.indexOf(Math.min(...costs));
    [this.guess, this.freedom] = [guesses[joined], { ...this.freedom, joined }];
    this.fitSpreads(forecasts);
  }

  /** Puts as many forecast prices inside their spreads as it can. */
  private fitSpreads(forecasts: readonly Forecast[]): void {
    for (let refits = 0, before = Infinity; this.smoothing < before / 2 && refits <= MOST_REFITS; refits++) {
      before = this.smoothing;
      const errors = this.fit(forecasts, SPREAD_LOSS, { expected: 0.1, gain: 1e-3, isNear: true });
      this.weigh(errors);
      this.expected = this.quotes.map(({ price }, row) => price + errors[row]);
    }
  }

  /** More variables make every price slower, so they stay only if they put enough more quotes inside. */
  private tryRicherFamily(forecasts: readonly Forecast[]): void {
    const { start, guess, smoothing, expected } = this;
    if (!start.family.richer) return;
    const needed = this.shareInside(forecasts) + LEAST_GAINED;
    if (needed > 1) return;
    const family = start.family.richer(guess.laws);
    this.start = { ...start, family };
    this.guess = { ...guess, laws: guess.laws.map((_, period) => family.startingLaw(period)) };
    this.weigh(this.fit(forecasts, GENTLE_LOSS, { expected: 0.5, gain: 0.01 }));
    this.fitSpreads(forecasts);
    if (this.shareInside(forecasts) < needed) Object.assign(this, { start, guess, smoothing, expected });
  }

  /** In tolerances. */
  private errorsAt(guess: Guess, forecasts: readonly Forecast[]): number[] {
    const unknowns = this.unknowns(guess);
    return Array.from(forecastErrors(this.slices, unknowns, forecasts).errors(unknowns.start));
  }

  private shareInside(forecasts: readonly Forecast[]): number {
    return this.errorsAt(this.guess, forecasts).filter((error) => Math.abs(error) <= 1).length / forecasts.length;
  }

  private unknowns(guess = this.guess): Unknowns {
    return unknownsOf(this.start.family, this.slices, guess, this.freedom);
  }

  private firstForecasts(slack: number): Forecast[] {
    const { style } = this.request.market;
    return firstForecasts(this.slices, this.tolerances, { spot: this.guess.spot, style, slack });
  }

  private forecastsFrom(prices: Prices): Forecast[] {
    const { market, spot } = this;
    this.guess = { ...this.guess, spot };
    // What the cash dividends are worth depends on the fitted yields.
    this.slices = this.slices.map((slice) => ({ ...slice, ...forwardTerms(market, slice.expiry) }));
    const unknowns = this.unknowns();
    return Array.from(europeanPricesAt(this.slices, unknowns, unknowns.start), (european, row) => {
      const engine = prices[row] ?? this.expected?.[row] ?? european;
      return forecastFrom(this.quotes[row], { engine, european }, spot, this.tolerances[row]);
    });
  }

  private isAsExpected(prices: Prices, expected: readonly number[]): boolean {
    const errors = this.quotes.map(({ price }, row) => (prices[row] ?? price) - price);
    const surprises = expected.map((price, row) => (prices[row] ?? price) - price);
    const isSmall = (surprise: number, row: number): boolean =>
      Math.abs(surprise) <
      Math.min(GOOD_ENOUGH.ofSpot * this.guess.spot, GOOD_ENOUGH.ofTolerance * this.tolerances[row]);
    return this.meanSquare(surprises) < SETTLED * this.meanSquare(errors) || surprises.every(isSmall);
  }

  /** At the spot that was given. The first period's carry takes up the change, so that the forwards stay. */
  private holdSpot(): void {
    const { spot } = this.request;
    const [first, ...later] = this.guess.yields;
    const change = this.freedom.yields ? Math.log(spot / this.guess.spot) / this.slices[0].expiry : 0;
    this.freedom = { ...this.freedom, spot: undefined };
    this.guess = { ...this.guess, spot, yields: [change ? withinYieldLimits(first + change) : first, ...later] };
  }

  /** Of errors in tolerances, each counted up to 1. */
  private meanSquare(errors: readonly number[]): number {
    const sum = errors.reduce((total, error, row) => total + Math.min((error / this.tolerances[row]) ** 2, 1), 0);
    return sum / errors.length;
  }

  private weigh(errors: readonly number[]): void {
    this.smoothing = Math.min(Math.max((this.meanSquare(errors) / LEAST_REAL_NOISE) ** 2, LEAST_SMOOTHING), 1);
  }

  /** Returns the forecast prices less the mids. */
  private fit(forecasts: readonly Forecast[], loss: Loss, { expected, gain, isNear }: Effort): number[] {
    const unknowns = this.unknowns();
    const problem = {
      ...forecastErrors(this.slices, unknowns, forecasts),
      loss,
      stepsASlope: isNear && this.start.family.isLinear ? STEPS_A_SLOPE : 1,
      penalties: unknowns.penalties.map((penalty) => ({ ...penalty, weight: this.smoothing * penalty.weight })),
      constraints: unknowns.constraints,
    };
    const stopping = { iterations: MOST_STEPS, gain, negligible: NEGLIGIBLE * forecasts.length };
    const { point } = minimise(problem, unknowns.start, stopping, expected);
    const [guess, { joined }] = [unknowns.guessAt(point), this.freedom];
    this.guess = joined === undefined ? guess : withJoined(this.slices, guess, joined);
    return Array.from(problem.errors(point), (error, row) => error * forecasts[row].tolerance);
  }
}
