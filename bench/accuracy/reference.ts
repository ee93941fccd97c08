import { readParams } from "../../src/cells/params/read";
import american from "../../test/fixtures/reference/american.json";
import randomGrid from "../../test/fixtures/reference/random-grid.json";
import type { Put } from "../baseline/fft-bermudan";
import { fresh } from "../support/timing";

/** A case whose prices were computed by an independent method. */
export interface ReferenceRow {
  readonly id: string;
  readonly K: number;
  readonly r: number;
  readonly q: number;
  readonly T: number;
  readonly params: Readonly<Record<string, unknown>>;
  readonly S: readonly number[];
  readonly value: readonly number[];
}

export function referenceRow(id: string): ReferenceRow {
  const row = [...american, ...randomGrid].find((candidate) => candidate.id === id);
  if (!row) throw new Error(`There is no reference row "${id}".`);
  return row;
}

/** The row's `params`, as a model that no cache has seen. */
export function freshParams({ params: { model, ...values }, q }: ReferenceRow): string {
  const words = Object.entries(values).map(([label, value]) => `${label}=${fresh(Number(value))}`);
  return [model, ...words, `q=${q}`].join(" ");
}

export function putOf(row: ReferenceRow): Put {
  return {
    model: readParams(freshParams(row)).pricedPeriods[0].model,
    strike: row.K,
    rate: row.r,
    dividendYield: row.q,
    expiry: row.T,
  };
}
