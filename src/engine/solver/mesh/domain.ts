import { AccuracyError } from "../../errors";
import { exponentAt } from "../../law/phase-process";
import { deepestFall } from "../../law/increments";
import { sumOver } from "../../math/sum";
import type { Contract } from "../contract";
import { LEVEL_COUNT, WIDTHS } from "./memory";
import { jumpIncrements } from "../steps/normal-jump";
import type { Scheme } from "../schemes/scheme";

/** e^(−24) of the strike is below any tolerance. */
const NEGLIGIBLE_LOG = 24;

/** No double is further from 1 than e^710, so the mesh need not reach much beyond. */
const FURTHEST = 1024;

const WIDEST = WIDTHS[LEVEL_COUNT - 1];

/** A value that grows as eˣ must fit a double all the way. */
const FURTHEST_GROWTH = 512;

/** A random grid of few steps may run for many times its mean duration. */
const LONGEST_RUN = { atEnd: 30, throughout: 1.25 };

/** The mesh's two ends. Beyond them the value is, to any tolerance, a constant, or on the right a multiple of eˣ. */
export function domainOf(contract: Contract, { stretches: legs, rule, exercisedBelow }: Scheme): [number, number] {
  const { breaks, grows } = contract.payoff;
  const drops = contract.events.filter((event) => event.kind === "drop");
  const wipeOuts = drops.flatMap(({ wipeOut }) => wipeOut ?? []);
  const kinks = [0, ...breaks.slice(0, 1), ...breaks.slice(-1), ...wipeOuts];
  const still = legs.map(({ process, duration, velocity }) => {
    return { process: { ...process, drift: process.drift + velocity }, duration };
  });
  const carry = sumOver(still, ({ process, duration }) => Math.abs(exponentAt(process, 1)) * duration);
  const longest = still.map(({ process, duration }) => ({ process, duration: duration * LONGEST_RUN[rule] }));
  const reach = grows
    ? NEGLIGIBLE_LOG + carry
    : Math.min(deepestFall([...longest, ...jumpIncrements(contract)]), FURTHEST + 2 * carry);
  const travel = (way: number): number =>
    sumOver(legs, ({ velocity, duration }) => Math.max(0, way * velocity * duration)) +
    sumOver(drops, ({ shift }) => Math.max(0, -way * shift));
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
