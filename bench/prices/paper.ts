import { column, numbersOf, worstGap } from "../support/entry";
import { freshParams, referenceRow } from "../accuracy/reference";
import type { Section } from "../support/section";
import { showError, showFigure, showTime, warmMilliseconds } from "../support/timing";

const REFERENCE_STEPS = [50, 200, 800];
const LARGEST_IN_PAPER = 800;

export const paper: Section = {
  name: "paper",
  title: "The paper's random grid",
  async run(levyput) {
    const figure = referenceRow(`figure-5-n-${LARGEST_IN_PAPER}`);
    const rows: string[][] = [];
    let before: number | undefined;
    for (const n of [...REFERENCE_STEPS, 3200, 12_800]) {
      const prices = (): unknown =>
        levyput.LEVYPUT(figure.K, figure.r, figure.T, n, freshParams(figure), column(figure.S));
      const time = await warmMilliseconds(prices, n > LARGEST_IN_PAPER ? 3 : 21);
      const expected = REFERENCE_STEPS.includes(n) ? referenceRow(`figure-5-n-${n}`).value : undefined;
      const power = before && Math.log(time / before) / Math.log(4);
      rows.push([
        `${n}`,
        showTime(time),
        expected ? showError(worstGap(numbersOf(prices()), expected) / figure.K) : "",
        power === undefined ? "" : showFigure(power),
      ]);
      before = time;
    }
    const header = ["n", "Time", "Worst error / K", "Power of n since the row above"];
    return [{ caption: "The Beta model of the paper's Figure 5, T = 0.2, at five spots.", header, rows }];
  },
};
