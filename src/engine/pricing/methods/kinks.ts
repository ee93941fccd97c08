import type { OptionType } from "../../contracts/types";
import type { Timeline } from "../../market/timeline";

/**
 * For each date, the strike at which exercise then starts to pay far in the money: where the interest on the strike
 * until some later date just matches the dividends until then. A put is exercised above it, and a call below.
 */
export function kinkStrikes({ entries, stretches }: Timeline, type: OptionType): number[] {
  if (!stretches[0].exercisable) return [];
  // The discount factor at each date, and the present value of the dividends by which the holder has then waited.
  const dates = type === "put" ? [{ discount: 1, paid: 0 }] : [];
  let [discount, paid] = [1, 0];
  for (const entry of entries) {
    if (entry.kind === "stretch") discount *= Math.exp(-entry.rate * entry.duration);
    if (entry.kind !== "dividend") continue;
    dates.push({ discount, paid: type === "put" ? paid + entry.cash * discount : paid });
    paid += entry.cash * discount;
  }
  if (type === "call") dates.push({ discount, paid });
  const kinks = dates.map((date, i) => {
    const evens = dates
      .slice(i + 1)
      .map((later) => (later.paid - date.paid) / Math.max(0, date.discount - later.discount));
    return type === "put" ? Math.max(...evens) : Math.min(...evens);
  });
  return kinks.filter((kink) => kink > 0 && kink < Infinity);
}
