import { column, evenlySpaced, numbersOf } from "../support/entry";
import type { Section } from "../support/section";
import { fresh, showFigure, showTime, timeInTurns } from "../support/timing";

/** Equal periods over a year, each with its own volatility, jumps and yield. */
function market(model: string, count: number): string {
  const list = (value: (period: number) => number): string =>
    `[${Array.from({ length: count }, (_, i) => value(i)).join(" ")}]`;
  const wave = (level: number, phase: number): string => list((period) => level * (1 + 0.3 * Math.sin(period + phase)));
  const jumps = model === "Kou" ? `lambda=${wave(3, 1)} p=0.2 eta1=25 eta2=10` : `C=${wave(0.3, 1)} G=6 M=14 Y=0.8`;
  return `${model} until=${list((period) => (period + 1) / count)} sigma=${wave(fresh(0.15), 0)} ${jumps} q=${wave(0.01, 2)}`;
}

export const periods: Section = {
  name: "periods",
  title: "Periods",
  async run(levyput) {
    const strikes = column(evenlySpaced(70, 130, 200));
    const rows: string[][] = [];
    for (const count of [5, 20, 80, 200]) {
      const works = ["Kou", "CGMY"].map(
        (model) => () => numbersOf(levyput.LEVYPUT(strikes, 0.05, 1, 0, market(model, count), 100)),
      );
      const times = await timeInTurns(works, count > 20 ? 1 : 5);
      rows.push([`${count}`, ...times.flatMap((time) => [showTime(time), `${showFigure(time / count)} ms`])]);
    }
    const caption = "200 one-year puts, with a volatility, an intensity of jumps and a yield for each period.";
    return [{ caption, header: ["Periods", "Kou", "A period", "CGMY", "A period"], rows }];
  },
};
