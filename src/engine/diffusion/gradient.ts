// The put's derivatives, in one pass over the premium's quadrature.
import { normalDensity, normalDistribution } from "../math/normal";
import { tabledDensity, tabledDistribution } from "../math/normal-table";
import type { DiffusionPut } from "./boundary";
import { type Level, solveAtLevel, type SolvedPut } from "./put";

/** The value of a put that is held, and its derivatives in the log price and in each of its three numbers. */
export interface Gradient extends DiffusionPut {
  readonly value: number;
  readonly slope: number;
}

/** As a share of the number that moves. A central difference this long errs by about its square. */
const BUMP = 1e-4;

/** How the quadrature's terms move with one of the put's numbers, the boundary's own move included. */
function termSlopes(
  put: DiffusionPut,
  level: Level,
  solved: SolvedPut,
  name: keyof DiffusionPut,
): number[] | undefined {
  const bump = BUMP * Math.max(Math.abs(put[name]), name === "dividendYield" ? put.rate : 0);
  const [lower, higher] = [-bump, bump].map((by) => solveAtLevel({ ...put, [name]: put[name] + by }, level, solved));
  return lower && higher?.terms.map((term, i) => (term - lower.terms[i]) / (2 * bump));
}

/** Undefined where a boundary is not found. Unless `withYield`, the derivative in the yield is left at 0. */
export function gradientOf(
  put: DiffusionPut,
  level: Level,
  solved: SolvedPut,
  withYield: boolean,
): ((x: number) => Gradient) | undefined {
  const [byRate, bySpread] = [termSlopes(put, level, solved, "rate"), termSlopes(put, level, solved, "spread")];
  const byYield = withYield ? termSlopes(put, level, solved, "dividendYield") : [];
  if (!byRate || !bySpread || !byYield) return undefined;
  const { terms } = solved;
  const discount = Math.exp(-put.rate);
  return (x) => {
    const [price, upper] = [Math.exp(x), (x + put.rate - put.dividendYield) / put.spread + put.spread / 2];
    const share = price * Math.exp(-put.dividendYield);
    const [received, paid] = [discount * normalDistribution(put.spread - upper), share * normalDistribution(-upper)];
    let [value, slope, rate, spread] = [received - paid, -paid, -received, share * normalDensity(upper)];
    let dividendYield = withYield ? paid : 0;
    for (let i = 0; i < terms.length; i += 5) {
      const below = terms[i] - terms[i + 1] * x;
      const chance = tabledDistribution(below);
      let pull = terms[i + 3] * tabledDensity(below);
      value += terms[i + 3] * chance;
      rate += byRate[i + 3] * chance;
      if (withYield) {
        const forgone = price * tabledDistribution(below - terms[i + 2]);
        const push = price * terms[i + 4] * tabledDensity(below - terms[i + 2]);
        pull -= push;
        value -= terms[i + 4] * forgone;
        slope -= terms[i + 4] * forgone;
        spread += push * bySpread[i + 2];
        dividendYield += pull * byYield[i] - byYield[i + 4] * forgone;
      }
      slope -= pull * terms[i + 1];
      rate += pull * byRate[i];
      spread += pull * (bySpread[i] - bySpread[i + 1] * x);
    }
    return { value, slope, rate, dividendYield, spread };
  };
}
