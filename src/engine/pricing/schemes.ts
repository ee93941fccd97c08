import { type Claim, isTruncated, ratesOf } from "../contracts/claim";
import { InputError, quoteNumber } from "../errors";
import { smoothingWidth, standardDeviation } from "../law/increments";
import { dual, phaseProcess } from "../law/phase-process";
import { sumOver } from "../math/sum";
import { shareLaw, type StepLaw, stepLaw, transformAt } from "../law/step-law";
import { truncatedLaw } from "../law/truncation";
import { stepCount } from "../limits";
import { isStationary, looseness, paysCash, type Stretch, type Timeline } from "../market/timeline";
import { keepsToHalfLine, stretchesOf } from "../solver/contract";
import { exponentialStep } from "../solver/steps/jump-term";
import type { LimitProblem } from "../solver/refinement/problem";
import { type Dynamics, equalSteps, type SteppedStretch, type Scheme, type Step } from "../solver/schemes/scheme";
import { type Phases, phasesOf } from "./phases";

/** Spots beyond about e^5 strikes do not drive refinement. Their own estimates still guard them. */
function importanceFor({ timeline, contract, inShares }: Claim): (x: number) => number {
  // A share is worth e^(−x) strikes. Far in the money, an error is better judged against the price.
  if (inShares && !contract.confinedTo) return (x) => (x < 0 ? Math.min(2, Math.exp(-x)) : 1 / (1 + x));
  const furthest = 5 + (contract.payoff.breaks.at(-1) ?? 0);
  // Nor do spots so low that a dividend takes much of the price: the value has sharp corners there. A loose
  // tolerance can afford them.
  const lowest = paysCash(timeline) && looseness(timeline) <= 1 ? -3 : -Infinity;
  const { readFrom = -Infinity } = contract;
  return (x) => (x < readFrom ? 0 : Math.exp(Math.min(0, furthest - x, x - lowest)));
}

function dynamicsIn(stretch: Stretch, phases: Phases, inShares: boolean): Dynamics {
  const { rate, dividendYield } = ratesOf(stretch, inShares);
  const spectrum = phases.of(stretch.model);
  const growth = rate - dividendYield;
  return {
    process: phaseProcess(inShares ? dual(spectrum) : spectrum, growth),
    duration: stretch.duration,
    rate,
    growth,
  };
}

/** One for each of the claim's waits, in the claim's own unit. */
export function dynamicsOf({ contract, inShares }: Claim, phases: Phases): Dynamics[] {
  return stretchesOf(contract).map((stretch) => dynamicsIn(stretch, phases, inShares));
}

/** No American put waits below the perpetual put's boundary, which is E[e^inf] at an Exp(r) time (Mordecki). */
function perpetualBound({ timeline, contract }: Claim, [{ process, rate }]: readonly Dynamics[]): number | undefined {
  // A step's law leaves sized jumps out.
  if (process.sized || contract.barriers) return undefined;
  if (!(isStationary(timeline) && stretchesOf(contract)[0].exercise === "halfLine" && rate > 1e-6)) return undefined;
  // A long option's boundary tends to the bound, and a step's own can pass it by that step's error. Any margin will
  // do, since the mesh's end is rounded out to a power of two.
  return 1.1 * Math.log(transformAt(stepLaw(process, rate).down, -1)) - 0.01;
}

/** A kink that stays this many times narrower than the spread is not smoothed at all, as where no jump need come. */
const UNSMOOTHED = 300;

/**
 * Paired steps repay a put or a call whose timeline has dates. Iteration needs the backward formula's short steps, and
 * extrapolation needs a smooth value.
 */
function isPaired({ timeline, contract, isVanilla }: Claim, dynamics: readonly Dynamics[]): boolean {
  if (!isVanilla || isStationary(timeline) || !keepsToHalfLine(contract)) return false;
  return UNSMOOTHED * smoothingWidth(dynamics) > standardDeviation(dynamics);
}

interface PhasedProblem extends LimitProblem {
  /** A bound on what replacing the jumps by a few phases costs. */
  readonly phaseError: number;
}

/** The claim as the limit solver takes it. */
export function limitProblem(claim: Claim, phaseTolerance: number): PhasedProblem {
  if (isTruncated(claim.timeline)) {
    throw new InputError("Mplus and Mminus truncate the paper's random grid, so they need n above 0; got n = 0.");
  }
  const phases = phasesOf(claim.timeline.stretches, phaseTolerance);
  const dynamics = dynamicsOf(claim, phases);
  return {
    contract: claim.contract,
    dynamics,
    importance: importanceFor(claim),
    looseness: looseness(claim.timeline),
    paired: isPaired(claim, dynamics),
    exercisedBelow: perpetualBound(claim, dynamics),
    phaseError: phases.error,
  };
}

/** A ladder's solves come together, so only the last few timelines keep their phases. The solves are far smaller. */
const RECENT_PROBLEMS = 12;
let recent: readonly { timeline: Timeline; inShares: boolean; phaseTolerance: number; problem: PhasedProblem }[] = [];

/** The same. Of a put's or a call's, only the contract depends on the strike. */
export function sharedProblem(claim: Claim, phaseTolerance: number): PhasedProblem {
  const { timeline, inShares, contract, isVanilla } = claim;
  if (!isVanilla) return limitProblem(claim, phaseTolerance);
  const known = recent.find(
    (each) => each.timeline === timeline && each.inShares === inShares && each.phaseTolerance === phaseTolerance,
  );
  if (known) return { ...known.problem, contract, importance: importanceFor(claim) };
  const problem = limitProblem(claim, phaseTolerance);
  recent = [{ timeline, inShares, phaseTolerance, problem }, ...recent.slice(0, RECENT_PROBLEMS - 1)];
  return problem;
}

function paperLaw(stretch: Stretch, phases: Phases, stepRate: number): StepLaw {
  const { model, rate, dividendYield } = stretch;
  if (!model.truncation) return stepLaw(dynamicsIn(stretch, phases, false).process, stepRate);
  const { up, down } = truncatedLaw(model, rate - dividendYield, stepRate);
  return { form: "halves", up: { atom: 0, ...up }, down: { atom: 0, ...down } };
}

/** The paper's recursion: V ← max(f, e^(−r/n)·E[V(x + X)]), with X taken at an Exp(n) time. */
export function paperScheme({ timeline, contract, inShares, stepsPerYear }: Claim, phaseTolerance: number): Scheme {
  const whole = sumOver(timeline.stretches, ({ duration }) => duration);
  const phases = phasesOf(timeline.stretches, phaseTolerance, whole / stepCount(stepsPerYear, whole));

  const stretches = stretchesOf(contract).map((stretch): SteppedStretch => {
    const { duration, rate, dividendYield } = stretch;
    const { process } = dynamicsIn(stretch, phases, inShares);
    const steps = (): Iterable<Step> => {
      const count = stepCount(stepsPerYear, duration);
      const [stepRate, growth] = [count / duration, rate - dividendYield];
      if ((inShares || contract.payoff.grows) && stepRate <= growth) {
        throw new InputError(
          `With ${quoteNumber(stepRate, 4)} grid points a year and r − q = ${quoteNumber(growth)}, the price has no ` +
            "finite mean over a step. Raise n, or use n = 0.",
        );
      }
      const discount = Math.exp(-rate / stepRate);
      if (process.sized) {
        // Counted in shares, the step's time has a lower rate, and its law a mass of E[e^X].
        const ownRate = stepRate - (inShares ? growth : 0);
        const step = exponentialStep(process, ownRate, (discount * stepRate) / ownRate, contract.payoff.grows);
        return equalSteps(duration, count, step);
      }
      const law = paperLaw(stretch, phases, stepRate);
      return equalSteps(duration, count, {
        law: inShares ? shareLaw(law) : law,
        rate: stepRate,
        weights: [discount, 0, 0],
      });
    };
    return { process, duration, velocity: 0, steps };
  });
  return { rule: "atEnd", stretches };
}
