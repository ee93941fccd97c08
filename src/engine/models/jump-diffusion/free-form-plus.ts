import { add } from "../../math/complex";
import { freeForm } from "./free-form";
import { HUMPS, humpedJumps, humpsExponent } from "./humps";
import { NOT_NEGATIVE, scalars } from "../parts";
import type { ModelSpec, ParameterSpec } from "../types";

/** As on FreeForm's ladder, a label's number is one over the mean size. */
const RUNGS = HUMPS.map((hump) => ({ ...hump, name: `hump${Math.round(1 / hump.size)}`, rate: -1 / hump.size }));

const TYPICAL: Readonly<Record<string, number>> = { hump9: 0.01, hump20: 0.005 };

const PARAMETERS = RUNGS.map(({ name, size }): ParameterSpec => ({
  name,
  meaning: `Variance a year of down jumps whose log size is near ${size.toPrecision(2)}`,
  range: NOT_NEGATIVE,
  typical: TYPICAL[name] ?? 0,
  whenOmitted: 0,
  search: [0, 1],
}));

export const freeFormPlus: ModelSpec = {
  name: "FreeFormPlus",
  aliases: [],
  summary: "FreeForm with a second ladder, of down jumps that have a typical size, for the steep skew of a sell-off.",
  parameters: [...freeForm.parameters, ...PARAMETERS],
  ladder: [...(freeForm.ladder ?? []), ...RUNGS.map(({ name, rate }) => ({ name, rate, isHump: true }))],
  process: (values) => {
    const plain = freeForm.process(values);
    const humps = RUNGS.map((rung) => ({ ...rung, intensity: scalars(values)[rung.name] / rung.meanSquare })).filter(
      ({ intensity }) => intensity > 0,
    );
    if (humps.length === 0) return plain;
    return {
      ...plain,
      sized: humpedJumps(humps),
      jumpExponent: (z) => add(plain.jumpExponent(z), humpsExponent(humps, z)),
    };
  },
};
