import type { Strike } from "./option-claim";
import type { Timeline } from "../market/timeline";

/** The price if nothing were random: the most that the discounted payoff reaches along the price's one path. */
export function certainPrice({ entries }: Timeline, { type, strike }: Strike, spot: number): number {
  const sign = type === "put" ? 1 : -1;
  // `share` and `cash` are present values, which stay finite where the price itself would overflow.
  let [best, share, cash] = [0, spot, strike];
  for (const entry of entries) {
    if (entry.kind === "exercise") best = Math.max(best, sign * (cash - share));
    if (entry.kind === "dividend") share = Math.max(0, share * (1 - entry.proportional) - (entry.cash * cash) / strike);
    if (entry.kind !== "stretch") continue;
    const { rate, dividendYield, duration } = entry;
    // Within a stretch the discounted payoff turns at most once, where q·S = r·K.
    const turn = Math.log((rate * cash) / (dividendYield * share)) / (rate - dividendYield);
    const waits = !entry.exercisable ? [] : turn > 0 && turn < duration ? [0, turn, duration] : [0, duration];
    for (const wait of waits) {
      best = Math.max(best, sign * (cash * Math.exp(-rate * wait) - share * Math.exp(-dividendYield * wait)));
    }
    cash *= Math.exp(-rate * duration);
    share *= Math.exp(-dividendYield * duration);
  }
  return Math.max(best, sign * (cash - share));
}
