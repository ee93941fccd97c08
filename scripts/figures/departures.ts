import type { Table } from "../../bench/support/section";
import { exerciseBoundary } from "../../src/engine/pricing/boundary/boundary";
import type { Market } from "../../src/engine/market/types";
import { vanillaPrice } from "../../src/engine/pricing/vanilla";
import { trueRoots } from "../../src/engine/law/true-roots";
import { BY_LAMBDA, BY_SIGMA, BY_STEPS, RATE, type Setting, STRIKE } from "./settings";

/** How far the paper's truncation and its grid move each figure's price at the money, and its last boundary point. */
export function departures(): Table {
  const figures = { 1: BY_LAMBDA, 3: BY_SIGMA, 5: BY_STEPS };
  return {
    caption: "At S = K = 10,000 and T = 0.2.",
    header: ["Figure", "Mass kept", "Truncated", "Whole model", "Price gap", "Boundary gap", "Limit, n = 0"],
    rows: Object.entries(figures).flatMap(([figure, settings]) =>
      settings.map((setting) => [`${figure}, ${setting.label}`, ...compare(setting)]),
    ),
  };
}

/** The critical price as the time to expiry tends to 0, for Figure 4. */
export function boundariesAtExpiry(): Table {
  return {
    caption: "Figure 4's boundary at expiry, in the limit.",
    header: ["Setting", "Critical price"],
    rows: BY_SIGMA.map(({ label, whole, option }) => {
      const [{ critical }] = exerciseBoundary(whole, { ...option, expiry: 0, stepsPerYear: 0 });
      return [label, critical?.toFixed(1) ?? "none"];
    }),
  };
}

function compare({ truncated, whole, option }: Setting): string[] {
  const price = (market: Market, stepsPerYear = option.stepsPerYear): number =>
    vanillaPrice(market, { ...option, stepsPerYear }, STRIKE).value;
  const critical = (market: Market): number => exerciseBoundary(market, option).at(-1)?.critical ?? NaN;
  const gap = (measure: (market: Market) => number): string => percent(measure(truncated) / measure(whole) - 1);
  const { up = 0, down = 0 } = truncated.periods[0].model.truncation ?? {};
  const roots = trueRoots(whole.periods[0].model, RATE, option.stepsPerYear, { up: up + 1, down: down + 1 });
  const mass = [...roots.up.masses, ...roots.down.masses].reduce((total, next) => total + next, 0);
  const values = [price(truncated), price(whole)].map((value) => value.toFixed(3));
  return [`${(100 * mass).toFixed(3)}%`, ...values, gap(price), gap(critical), price(whole, 0).toFixed(2)];
}

function percent(share: number): string {
  // Much below this, the gap would show the engine's own error.
  if (Math.abs(share) < 1e-5) return "under 0.001%";
  return `${share > 0 ? "+" : ""}${Number((100 * share).toPrecision(2))}%`;
}
