import { AccuracyError } from "../../errors";
import { LEVEL_COUNT } from "../../kernel/source/layout";
import { deepestFall } from "../../law/increments";
import { exponentAt } from "../../law/phase-process";
import { sumOver } from "../../math/sum";
import type { Contract } from "../contract";
import type { Scheme } from "../schemes/scheme";
import type { MarchOptions } from "../solution";
import { jumpIncrements } from "../steps/normal-jump";
import { widthOf } from "./mesh";

/**
 * The value is cut off where what is left out is e^(−depth) of the strike, and that only at the mesh's very end. For a
 * put with the usual panels, 2e-7 will do, and the left end is then within 16.
 */
const DEPTHS = { usual: 15.5, deep: 24 };
const USUAL_PANELS = 1e-8;

/** No double is further from 1 than e^710, so the mesh need not reach much beyond. */
const FURTHEST = 1024;

const WIDEST = widthOf(LEVEL_COUNT - 1);

/** A value that grows as eˣ must fit a double all the way. */
const FURTHEST_GROWTH = 512;

/** Over its mean. The paper's grid may be one exponential time, which passes 30 times its mean with a chance of 1e-13. */
const LONGEST_RUN = { atEnd: 30, throughout: 1.25 };

/** The mesh's two ends. Beyond them the value is, to any tolerance, a constant, or on the right a multiple of eˣ. */
export function domainOf(contract: Contract, scheme: Scheme, { tolerance, wants }: MarchOptions): [number, number] {
  const { stretches, rule, exercisedBelow } = scheme;
  const { breaks, grows } = contract.payoff;
  const depth = tolerance >= USUAL_PANELS && breaks.length <= 1 && wants !== "history" ? DEPTHS.usual : DEPTHS.deep;
  const drops = contract.events.filter((event) => event.kind === "drop");
  const [lowest, highest] = [Math.min(0, breaks.at(0) ?? 0), Math.max(0, breaks.at(-1) ?? 0)];
  const still = stretches.map(({ process, duration, velocity }) => {
    return { process: { ...process, drift: process.drift + velocity }, duration };
  });
  const carry = sumOver(still, ({ process, duration }) => Math.abs(exponentAt(process, 1)) * duration);
  const longest = still.map(({ process, duration }) => ({ process, duration: duration * LONGEST_RUN[rule] }));
  const reach = grows
    ? depth + carry
    : Math.min(deepestFall([...longest, ...jumpIncrements(contract)], depth), FURTHEST + 2 * carry);
  // How far the mesh's own motion, and the dividends, move the kinks to one side. Dividends move them to higher prices.
  const travel = (way: number): number => {
    const moving = drops.filter(({ inShares }) => inShares === way < 0);
    const byCash = Math.log1p(sumOver(moving, ({ cash }) => cash) * Math.exp(-way * (way < 0 ? lowest : highest)));
    const byMotion = sumOver(stretches, ({ velocity, duration }) => Math.max(0, way * velocity * duration));
    return byMotion + byCash - sumOver(moving, ({ kept }) => Math.log(kept));
  };
  const from = (exercisedBelow ?? lowest - depth - carry) - travel(-1);
  const to = highest + reach + travel(1);
  if (!(to <= (grows ? FURTHEST_GROWTH : WIDEST) && from >= -WIDEST)) {
    throw new AccuracyError("These inputs spread the price over a wider range than the engine can hold.");
  }
  const { confinedTo, barriers } = contract;
  return [
    confinedTo === "positive" ? 0 : (barriers?.lower?.x ?? from),
    confinedTo === "negative" ? 0 : (barriers?.upper?.x ?? to),
  ];
}
