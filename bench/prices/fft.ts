import { cheapestScheme, describeScheme, extrapolatedPrices, finestPrices } from "../baseline/extrapolation";
import { column, evenlySpaced, numbersOf, worstGap } from "../support/entry";
import { freshParams, putOf, type ReferenceRow, referenceRow } from "../accuracy/reference";
import type { Levyput, Section } from "../support/section";
import { showError, showFigure, showTime, timeInTurns } from "../support/timing";

const CASES = {
  Kou: "kou",
  "CGMY, Y = 0.5": "cgmy-0.5",
  "CGMY, Y = 1.5": "cgmy-1.5",
  NIG: "nig",
  "Beta, λ = 1.5": "beta-finite-variation",
  "Beta, λ = 2.5": "beta-infinite-variation",
};

/** Below this share of the strike the reference values' own error would begin to decide. */
const FINEST_COMPARISON = 1e-6;

const SPOT_LADDER = evenlySpaced(70, 130, 61);

/** The very fine FFT run that agrees best with the reference prices, whose spots are on the ladder. */
function ladderReference(row: ReferenceRow): { prices: number[]; error: number } {
  const runs = finestPrices(putOf(row), SPOT_LADDER).map((prices) => {
    const atReference = row.S.map((spot) => prices[SPOT_LADDER.indexOf(spot)]);
    return { prices, error: worstGap(atReference, row.value) / row.K };
  });
  return runs.sort((a, b) => a.error - b.error)[0];
}

/** Our error at these spots, and the cheapest baseline that is as accurate. */
async function race(
  levyput: Levyput,
  row: ReferenceRow,
  spots: readonly number[],
  expected: readonly number[],
): Promise<string[]> {
  const { K, r, T } = row;
  const ours = (): unknown => levyput.LEVYPUT(K, r, T, 0, freshParams(row), column(spots));
  const error = worstGap(numbersOf(ours()), expected);
  const measured = [`${spots.length}`, showError(error / K)];

  const put = putOf(row);
  const scheme = cheapestScheme(put, spots, expected, Math.max(error, FINEST_COMPARISON * K));
  if (!scheme) return [...measured, "", "", "none tried is as accurate", ""];
  const theirs = (): number[] => extrapolatedPrices(put, scheme, spots);
  const [time, theirTime] = await timeInTurns([ours, theirs], 9);
  const theirError = showError(worstGap(theirs(), expected) / K);
  return [...measured, showTime(theirTime), theirError, describeScheme(scheme), showFigure(theirTime / time)];
}

export const fft: Section = {
  name: "fft",
  title: "Against an FFT",
  async run(levyput) {
    const rows: string[][] = [];
    let finestError = 0;
    for (const [name, id] of Object.entries(CASES)) {
      const row = referenceRow(id);
      const finest = ladderReference(row);
      finestError = Math.max(finestError, finest.error);
      rows.push(
        [name, ...(await race(levyput, row, row.S, row.value))],
        ["", ...(await race(levyput, row, SPOT_LADDER, finest.prices))],
      );
    }
    const caption =
      "One-year puts against the cheapest FFT baseline of equal accuracy: at the 5 spots of the reference prices, and on a ladder " +
      "of 61 from 70 to 130, which crosses the exercise boundary. The ladder's errors are against a very fine FFT run, " +
      `itself within ${showError(finestError)}·K of the reference prices. A last column under 1 means that the FFT is faster.`;
    const header = [
      "Model",
      "Spots",
      "Our error / K",
      "FFT's time",
      "Its error / K",
      "Its settings",
      "Its time over ours",
    ];
    return [{ caption, header, rows }];
  },
};
