import { evenlySpaced } from "../support/entry";
import type { Section } from "../support/section";
import { fresh, medianMilliseconds, showTime } from "../support/timing";

/** Weekly for two months, and then out to two years. */
const DAYS = [3, 10, 17, 24, 31, 38, 45, 52, 66, 94, 122, 150, 185, 213, 276, 367, 458, 549, 640, 731];
const EXPIRIES = DAYS.map((days) => days / 365);
const POSITIONS_AN_EXPIRY = 25;
const DIVIDENDS = `exDates=[${evenlySpaced(0.1, 1.85, 8).join(" ")}] cash=[${"0.5 ".repeat(8)}]`;

/** Variances a year, on about as many rates as the fit of a large stock's chain keeps. */
const ACTIVITY = {
  up7: 0.002,
  up15: 0.004,
  up50: 0.006,
  down2: 0.004,
  down5: 0.008,
  down10: 0.01,
  down30: 0.008,
  down100: 0.004,
};

/** A period an expiry, all different, and new to the caches. */
function surface(): string {
  const byPeriod = (level: number, phase: number): string =>
    `[${EXPIRIES.map((_, period) => level * (1 + 0.3 * Math.sin(period + phase))).join(" ")}]`;
  const jumps = Object.entries(ACTIVITY).map(([label, variance], i) => `${label}=${byPeriod(variance, i)}`);
  return `FreeForm S=100 until=[${EXPIRIES.join(" ")}] sigma=${byPeriod(fresh(0.14), 9)} q=${byPeriod(fresh(0.008), 10)} ${jumps.join(" ")}`;
}

const POSITIONS = [
  ["quantity", "type", "strike", "expiry"],
  ...EXPIRIES.flatMap((expiry) =>
    evenlySpaced(-2, 2, POSITIONS_AN_EXPIRY).map((deviations, i) => [
      (i % 7) - 3.5,
      i % 2 === 0 ? "put" : "call",
      100 * Math.exp(0.25 * Math.sqrt(expiry) * deviations),
      expiry,
    ]),
  ),
];

export const book: Section = {
  name: "book",
  title: "A book and its scenarios",
  async run(levyput) {
    const [spotMoves, volMoves] = [[evenlySpaced(-0.25, 0.25, 11)], [evenlySpaced(-0.1, 0.1, 5)]];
    const works: Record<string, (params: string) => unknown> = {
      "`LEVYBOOK`": (params) => levyput.LEVYBOOK(POSITIONS, 0.04, params),
      "`LEVYSCENARIO`, 11 by 5": (params) => levyput.LEVYSCENARIO(POSITIONS, 0.04, params, spotMoves, volMoves),
    };
    const rows: string[][] = [];
    for (const [name, work] of Object.entries(works)) {
      const plain = await medianMilliseconds(() => work(surface()), 3);
      const paying = await medianMilliseconds(() => work(`${surface()} ${DIVIDENDS}`), 1);
      rows.push([name, showTime(plain), showTime(paying)]);
    }
    const caption = `${POSITIONS.length - 1} American puts and calls over ${DAYS.length} expiries, on a \`FreeForm\` surface with a period for each.`;
    return [{ caption, header: ["Call", "Time", "With quarterly cash dividends"], rows }];
  },
};
