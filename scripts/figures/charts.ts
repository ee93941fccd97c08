import { exerciseBoundary } from "../../src/engine/pricing/boundary/boundary";
import type { VanillaOption } from "../../src/engine/contracts/types";
import type { Market } from "../../src/engine/market/types";
import { vanillaPrice } from "../../src/engine/pricing/vanilla";
import { BY_LAMBDA, BY_SIGMA, BY_STEPS, type Setting, STRIKE } from "./settings";

export interface Curve {
  readonly label: string;
  readonly values: readonly (number | null)[];
  readonly colour: string;
  readonly style: "line" | "dashes" | "points";
}

export interface Chart {
  readonly title: string;
  readonly xLabel: string;
  readonly yLabel: string;
  readonly x: readonly number[];
  readonly curves: readonly Curve[];
}

/** From Okabe and Ito's palette, which colour-blind readers can tell apart. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7"];
const GREY = "#555555";

export function paperCharts(): Chart[] {
  return [
    valueChart("Figure 1. Value by λ (n = 100, k = 20)", BY_LAMBDA),
    boundaryChart("Figure 2. Boundary points by λ", BY_LAMBDA),
    valueChart("Figure 3. Value by σ (n = 500, k = 100)", BY_SIGMA),
    boundaryChart("Figure 4. Boundary points by σ", BY_SIGMA),
    convergenceChart("Figure 5. Relative difference from n = 800, k = 160"),
  ];
}

function spotsUpTo(highest: number): number[] {
  return Array.from({ length: 400 }, (_, index) => (highest * (index + 1)) / 400);
}

function prices(market: Market, option: VanillaOption, spots: readonly number[]): number[] {
  return spots.map((spot) => vanillaPrice(market, option, spot).value);
}

function valueChart(title: string, settings: readonly Setting[]): Chart {
  const x = spotsUpTo(2 * STRIKE);
  const curves = settings.map(({ label, truncated, option }, index): Curve => ({
    label,
    values: prices(truncated, option, x),
    colour: COLOURS[index],
    style: "line",
  }));
  const payoff = x.map((spot) => Math.max(0, STRIKE - spot));
  curves.push({ label: "payoff", values: payoff, colour: GREY, style: "dashes" });
  return { title, xLabel: "Spot", yLabel: "Value of the put", x, curves };
}

function boundaryChart(title: string, settings: readonly Setting[]): Chart {
  const boundaries = settings.map(({ truncated, option }) => exerciseBoundary(truncated, option));
  const curves = boundaries.map((points, index): Curve => ({
    label: settings[index].label,
    values: points.map(({ critical }) => critical ?? null),
    colour: COLOURS[index],
    style: "points",
  }));
  const x = boundaries[0].map(({ timeToExpiry }) => timeToExpiry);
  return { title, xLabel: "Time to expiry (years)", yLabel: "Critical price", x, curves };
}

function convergenceChart(title: string): Chart {
  const x = spotsUpTo(1.8 * STRIKE);
  const values = BY_STEPS.map(({ truncated, option }) => prices(truncated, option, x));
  const base = values[values.length - 1];
  const curves = BY_STEPS.slice(0, -1).map(({ label }, index): Curve => ({
    label,
    values: values[index].map((value, place) => 100 * (value / base[place] - 1)),
    colour: COLOURS[index],
    style: "line",
  }));
  return { title, xLabel: "Spot", yLabel: "Difference (%)", x, curves };
}
