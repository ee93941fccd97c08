import american from "../../test/fixtures/reference/american.json";
import contracts from "../../test/fixtures/reference/contracts.json";
import markets from "../../test/fixtures/reference/markets.json";
import models from "../../test/fixtures/reference/models.json";
import barriers from "../../test/fixtures/reference/barriers.json";
import randomGrid from "../../test/fixtures/reference/random-grid.json";
import { column, paramsOf } from "../../test/support/reference";
import { numbersOf } from "../support/entry";
import type { Levyput, Section, Table } from "../support/section";
import { showError } from "../support/timing";

/** Rows that give a worksheet call, with the strike first. */
function ofCalls(
  levyput: Levyput,
  rows: readonly { fn: string; args: unknown[]; value: number | number[]; tolerance: number }[],
): string[] {
  const errors = rows.flatMap(({ fn, args, value }) => {
    const call = levyput[fn as keyof Levyput] as (...args: unknown[]) => unknown;
    return numbersOf(call(...args)).map((price, i) => Math.abs(price - [value].flat()[i]) / Number(args[0]));
  });
  const loosest = Math.max(...rows.map(({ args, tolerance }) => tolerance / Number(args[0])));
  return [String(errors.length), showError(Math.max(...errors)), showError(loosest)];
}

function againstReferences(levyput: Levyput): Table {
  type Row = Parameters<typeof paramsOf>[0] & {
    K?: number;
    r: number;
    T: number;
    S: number[];
    type?: string;
    n?: number;
    dividends?: number[][];
  };
  const worst = <Case extends Row>(
    rows: Case[],
    found: (row: Case) => unknown,
    expected: (row: Case) => number[],
  ): string[] => {
    const errors = rows.flatMap((row) =>
      (found(row) as number[][]).map((cells, i) => Math.abs(cells[0] - expected(row)[i]) / (row.K ?? 100)),
    );
    return [String(errors.length), showError(Math.max(...errors))];
  };
  const vanilla = (row: Row): unknown =>
    (row.type === "put" ? levyput.LEVYPUT : levyput.LEVYCALL)(
      row.K,
      row.r,
      row.T,
      row.n,
      paramsOf(row),
      column(row.S),
      row.dividends,
    );
  const value = (row: { value: number[] }): number[] => row.value;
  const boundary = (row: Row): unknown =>
    levyput
      .LEVYBOUNDARY(row.K, row.r, row.T, row.n, paramsOf(row))
      .slice(1)
      .map((cells) => cells.slice(1));
  const european = (row: Row): unknown =>
    levyput.LEVYEUROPEAN(row.K, row.r, row.T, paramsOf(row), column(row.S), row.type);
  const bermudan = (row: Row & { exercise?: number[] }): unknown =>
    levyput.LEVYBERMUDAN(row.K, row.r, column(row.exercise), paramsOf(row), column(row.S), row.type);
  const payoff = (row: Row & { payoff?: number[][] }): unknown =>
    levyput.LEVYPAYOFF(row.payoff, row.r, row.T, row.n, paramsOf(row), column(row.S));
  const having = (field: string): typeof contracts => contracts.filter((row) => field in row);
  return {
    caption: "Against the reference values, whose own uncertainty is included in these errors.",
    header: ["Quantity", "Values", "Worst error / K", "Tested to"],
    rows: [
      ["The paper's V_k (n > 0)", ...worst(randomGrid, vanilla, value), "1e-7"],
      ["Its boundary points", ...worst(randomGrid, boundary, (row) => row.boundary), "1e-5"],
      [
        "American, one boundary",
        ...worst(
          american.filter(({ r }) => r >= 0),
          vanilla,
          value,
        ),
        "2e-6",
      ],
      [
        "American, two boundaries",
        ...worst(
          american.filter(({ r }) => r < 0),
          vanilla,
          value,
        ),
        "2e-6",
      ],
      ["European", ...worst(american, european, (row) => row.european), "2e-8"],
      ["Bermudan", ...worst(having("exercise"), bermudan, value), "2e-6"],
      ["American with cash dividends", ...worst(having("dividends"), vanilla, value), "5e-6"],
      ["Payoff table (n > 0, K = 100)", ...worst(having("payoff"), payoff, value), "1e-7"],
      ["Curves, periods, events and dividends", ...ofCalls(levyput, markets)],
      ["Merton and Meixner", ...ofCalls(levyput, models)],
      ["Barriers", ...ofCalls(levyput, barriers)],
    ],
  };
}

export const accuracy: Section = {
  name: "accuracy",
  title: "Accuracy",
  run: (levyput) => Promise.resolve([againstReferences(levyput)]),
};
