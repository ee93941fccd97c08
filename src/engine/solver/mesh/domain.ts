import { AccuracyError } from "../../errors";
import { LEVEL_COUNT } from "../../kernel/source/layout";
import { deepestFall } from "../../law/increments";
import { exponentAt } from "../../law/phase-process";
import { sumOver } from "../../math/sum";
import type { Contract } from "../contract";
import type { Scheme } from "../schemes/scheme";
import { placeBefore } from "../steps/drop";
import { jumpIncrements } from "../steps/normal-jump";
import { widthOf } from "./mesh";

/** e^(−24) of the strike is below any tolerance. */
const NEGLIGIBLE_LOG = 24;

/** No double is further from 1 than e^710, so the mesh need not reach much beyond. */
const FURTHEST = 1024;

const WIDEST = widthOf(LEVEL_COUNT - 1);

/** A value that grows as eˣ must fit a double all the way. */
const FURTHEST_GROWTH = 512;

/** A random grid of few steps may run for many times its mean duration. */
const LONGEST_RUN = { atEnd: 30, throughout: 1.25 };

/** The mesh's two ends. Beyond them the value is, to any tolerance, a constant, or on the right a multiple of eˣ. */
export function domainOf(contract: Contract, { stretches, rule, exercisedBelow }: Scheme): [number, number] {
  const { breaks, grows } = contract.payoff;
  const drops = contract.events.filter((event) => event.kind === "drop");
  // The prices at which a dividend takes all that is left.
  const wipeOuts = drops
    .filter(({ cash }) => cash > 0)
    .map((drop) => placeBefore(drop, drop.inShares ? Infinity : -Infinity));
  const kinks = [0, ...breaks.slice(0, 1), ...breaks.slice(-1), ...wipeOuts];
  const still = stretches.map(({ process, duration, velocity }) => {
    return { process: { ...process, drift: process.drift + velocity }, duration };
  });
  const carry = sumOver(still, ({ process, duration }) => Math.abs(exponentAt(process, 1)) * duration);
  const longest = still.map(({ process, duration }) => ({ process, duration: duration * LONGEST_RUN[rule] }));
  const reach = grows
    ? NEGLIGIBLE_LOG + carry
    : Math.min(deepestFall([...longest, ...jumpIncrements(contract)]), FURTHEST + 2 * carry);
  const travel = (way: number): number =>
    sumOver(stretches, ({ velocity, duration }) => Math.max(0, way * velocity * duration)) +
    sumOver(drops, ({ kept, inShares }) => Math.max(0, (inShares ? way : -way) * Math.log(kept)));
  const from = (exercisedBelow ?? Math.min(...kinks) - NEGLIGIBLE_LOG - carry) - travel(-1);
  const to = Math.max(...kinks) + Math.log1p(sumOver(wipeOuts, Math.exp)) + reach + travel(1);
  if (!(to <= (grows ? FURTHEST_GROWTH : WIDEST) && from >= -WIDEST)) {
    throw new AccuracyError("These inputs spread the price over a wider range than the engine can hold.");
  }
  const { confinedTo, barriers } = contract;
  return [
    confinedTo === "positive" ? 0 : (barriers?.lower?.x ?? from),
    confinedTo === "negative" ? 0 : (barriers?.upper?.x ?? to),
  ];
}
