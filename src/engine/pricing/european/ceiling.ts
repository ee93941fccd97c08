// The trapezoidal rule with step 2π/L gives Lewis' integral summed over the log moneynesses k + jL, for all whole j.
// Each term is e^(−|k + jL|/2) less a time value that is never negative, and the exponentials add up in closed form. So
// a few dozen nodes bound the time value at k from above, where its exact value takes some hundreds.
import type { Complex } from "../../math/complex";
import { lewisAmplitude, type TerminalLaw, type TimeValue } from "./time-value";

/** What the nodes that are left out may add to the bound, as a share of √(share·cash). */
const TAIL = 1e-6;
const MOST_NODES = 64;

/** An upper bound on the time value. It is close where the log price has a smooth density, and holds in any case. */
export function timeValueCeiling(law: TerminalLaw): TimeValue {
  const logAmplitude = lewisAmplitude(law);
  const nodes: Complex[] = [logAmplitude(0)];
  // For a normal law, log(A(0)/4) is −variance/8. Eight deviations and e² away, a time value is next to nothing.
  const period = 2 + 8 * Math.sqrt(Math.max(0, 8 * (Math.log(4) - nodes[0].re)));
  const step = (2 * Math.PI) / period;
  // (u² + ¼)·|A| never rises, unless jumps have a typical size, so the nodes beyond u add at most that over u.
  let tail = Infinity;
  while (tail > TAIL && nodes.length < MOST_NODES && !law.jumps.some(({ model }) => model.process.sized)) {
    const u = nodes.length * step;
    nodes.push(logAmplitude(u));
    tail = (Math.exp(nodes[nodes.length - 1].re) * (u + 1 / (4 * u))) / Math.PI;
  }
  const ceiling = (share: number, cash: number): number => {
    const k = Math.log(share / cash);
    if (!(Math.abs(k) < period)) return Infinity;
    const sum = nodes.reduce((total, { re, im }, n) => total + Math.exp(re) * Math.cos(im + k * n * step), 0);
    const trapezoid = (step / Math.PI) * (sum - Math.exp(nodes[0].re) / 2);
    const exponentials = (Math.exp(-Math.abs(k) / 2) + Math.exp((Math.abs(k) - period) / 2)) / -Math.expm1(-period / 2);
    return Math.sqrt(share * cash) * (exponentials - trapezoid + tail);
  };
  return Object.assign(ceiling, { bytes: 0 });
}
