import { median } from "../../src/engine/math/lists";
import { sumOver } from "../../src/engine/math/sum";
import { numbersOf } from "../support/entry";
import type { Table } from "../support/section";
import { type Day, midOf } from "./read";
import { withInterval } from "./statistics";
import { CLOCK, fit, pairsOf, quotesByDelta, type Study } from "./study";

const SHORT_DAYS = 14;

function isFriday(date: number): boolean {
  return date % 7 === 6;
}

/** A Monday expiry would tell Friday's fit what the weekend is worth, and most stocks have none. */
function withFridayExpiries(day: Day): Day {
  return { ...day, quotes: day.quotes.filter(([, , expiry]) => isFriday(expiry)) };
}

/** The median, over Monday's short options, of the price from Friday's fit over the mid price, less 1. */
function missOf(study: Study, friday: Day, monday: Day, labels: string): number[] {
  const moved: Record<string, number> = { S: monday.spot, date: monday.date };
  const block = fit(study, friday, labels).map(([label, first, ...rest]) => [
    label,
    moved[`${label}`] ?? first,
    ...rest,
  ]);
  const options = quotesByDelta(study, monday, 0.25, 0.5).filter(({ quote }) => quote[2] < monday.date + SHORT_DAYS);
  const misses = options.map(({ quote }) => {
    const [type, strike, expiry] = quote;
    const [price] = numbersOf(
      study.levyput[type === "put" ? "LEVYPUT" : "LEVYCALL"](strike, study.rate, expiry, 0, block),
    );
    return price / midOf(quote) - 1;
  });
  return misses.length > 0 ? [median(misses)!] : [];
}

export function weekends(study: Study): Table {
  const pairs = pairsOf(study).filter(([day, next]) => isFriday(day.date) && next.date > day.date + 2);
  const mean = (misses: readonly number[]): number => sumOver(misses, (miss) => miss) / misses.length;
  const rows = ["", CLOCK].map((labels) => {
    const misses = pairs.flatMap(([friday, monday]) =>
      missOf(study, withFridayExpiries(friday), withFridayExpiries(monday), labels),
    );
    return [labels ? `\`${labels}\`` : "None", withInterval(misses, mean), withInterval(misses.map(Math.abs), mean)];
  });
  const caption =
    `Friday's fit against the next trading day's quotes, on ${pairs.length} weekends: Friday expiries alone, ` +
    `and options of 25 to 50 delta with under ${SHORT_DAYS} days left.`;
  return { caption, header: ["Clock", "Mean error in price", "Mean size of error"], rows };
}
