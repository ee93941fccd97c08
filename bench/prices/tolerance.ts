import american from "../../test/fixtures/reference/american.json";
import { column, paramsOf } from "../../test/support/reference";
import type { Section } from "../support/section";
import { fresh, medianMilliseconds, showError, showFigure, showTime } from "../support/timing";

export const tolerance: Section = {
  name: "tolerance",
  title: "Tolerance",
  async run({ LEVYPUT, LEVYCALL }) {
    const pricesAt = (label: string): unknown[][][] =>
      american.map(
        (row) =>
          (row.type === "put" ? LEVYPUT : LEVYCALL)(
            row.K,
            row.r,
            fresh(row.T),
            0,
            `${paramsOf(row)} ${label}`,
            column(row.S),
          ) as unknown[][],
      );
    const usual = await medianMilliseconds(() => pricesAt(""), 7);
    const rows: string[][] = [];
    for (const asked of ["1e-4", "1e-5", "", "1e-6", "1e-7", "1e-8"]) {
      const label = asked && `tolerance=${asked}`;
      const time = asked ? await medianMilliseconds(() => pricesAt(label), 3) : usual;
      const errors = pricesAt(label).flatMap((prices, i) => {
        const { K, value, uncertainty } = american[i];
        const doubts = [uncertainty].flat();
        return prices.map(([price], j) => (Math.abs(Number(price) - value[j]) - 2 * (doubts[j] ?? doubts[0])) / K);
      });
      const priced = errors.filter((error) => !Number.isNaN(error));
      rows.push([
        asked || "None",
        showTime(time),
        showFigure(time / usual),
        showError(Math.max(0, ...priced)),
        `${errors.length - priced.length}`,
      ]);
    }
    const caption = `The ${american.length} reference ladders of American options. An error is what lies beyond twice the reference's own uncertainty.`;
    return [
      { caption, header: ["`tolerance`", "Time", "Over the default's", "Worst error / K", "Prices refused"], rows },
    ];
  },
};
