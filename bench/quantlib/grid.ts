import { evenlySpaced } from "../support/entry";
import { runQuantLib } from "./index";

/** One-year puts with four dividends. */
export const DIVIDEND_LADDER = {
  days: 365,
  spot: 100,
  rate: 0.05,
  volatility: 0.2,
  strikes: evenlySpaced(70, 130, 100),
  /** Days and amounts. */
  dividends: [55, 146, 237, 328].map((day) => [day, 0.5]),
};

export function runGrid(strikes = DIVIDEND_LADDER.strikes): { milliseconds: number; prices: number[] } | undefined {
  return runQuantLib("dividends.py", { ...DIVIDEND_LADDER, strikes });
}

/** The time of one price on QuantLib's 400 by 400 grid, which tells how fast the machine is. */
export function gridMilliseconds(): number | undefined {
  const strikes = evenlySpaced(70, 130, 20);
  const run = runGrid(strikes);
  return run && run.milliseconds / strikes.length;
}
