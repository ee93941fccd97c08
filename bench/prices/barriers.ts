import { column, evenlySpaced } from "../support/entry";
import { freshParams, referenceRow } from "../accuracy/reference";
import type { Section } from "../support/section";
import { showFigure, showTime, timeInTurns } from "../support/timing";

/** Each is a put struck at 100: its name, then `lower`, `upper`, `knock` and `style`. */
const PUTS = [
  ["Down and out", 80, 0, "out", "european"],
  ["Up and out, American", 0, 120, "out", "american"],
  ["Down and in, American", 80, 0, "in", "american"],
  ["Double knock-out", 80, 120, "out", "european"],
] as const;

export const barriers: Section = {
  name: "barriers",
  title: "Barriers",
  async run({ LEVYBARRIER, LEVYPUT }) {
    const spots = column(evenlySpaced(81, 119, 20));
    const rows: string[][] = [];
    for (const row of ["black-scholes", "kou", "cgmy-0.5", "nig"].map(referenceRow)) {
      const { r, T } = row;
      const works = PUTS.map(
        ([, lower, upper, knock, style]) =>
          () =>
            LEVYBARRIER(100, r, T, freshParams(row), spots, lower, upper, "put", knock, style),
      );
      const [vanilla, ...times] = await timeInTurns(
        [() => LEVYPUT(100, r, T, 0, freshParams(row), spots), ...works],
        5,
      );
      const cells = times.map((time) => `${showTime(time)} (${showFigure(time / vanilla)}×)`);
      rows.push([`${row.params.model}`, showTime(vanilla), ...cells]);
    }
    const header = ["Model", "`LEVYPUT`", ...PUTS.map(([name]) => name)];
    return [{ caption: "A one-year put at 20 spots, with barriers at 80 and 120.", header, rows }];
  },
};
