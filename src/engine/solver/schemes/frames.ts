import { type PhaseProcess, rippleSpeed } from "../../law/phase-process";
import { decayOver, type Increment, standardDeviation } from "../../law/increments";
import { sumOver } from "../../math/sum";
import { type Contract, stretchesOf } from "../contract";

/** What the mesh moves with: nothing, the bare drift, or the ripples of one frequency. */
export type Frame = "fixed" | "drift" | number;

export function velocityIn(frame: Frame, process: PhaseProcess): number {
  return frame === "fixed" ? 0 : frame === "drift" ? process.drift : rippleSpeed(process, frame);
}

/** How fast the mesh moves, and the process as it is seen from there. */
export function seenFrom(frame: Frame, process: PhaseProcess): { velocity: number; process: PhaseProcess } {
  const velocity = velocityIn(frame, process);
  return { velocity, process: velocity === 0 ? process : { ...process, drift: process.drift - velocity } };
}

/** How far the mesh moves in all. */
export function travelIn(frame: Frame, increments: readonly Increment[]): number {
  return sumOver(increments, ({ process, duration }) => velocityIn(frame, process) * duration);
}

/** Of the payoff's kink, at one frequency: how much is left at the end, and how far it moved in each stretch. */
interface Ripple {
  readonly frequency: number;
  readonly decay: number;
  readonly distances: readonly number[];
  readonly amplitude: number;
}

/** Frames are compared by their error at about the steps that a hard case takes. */
const TYPICAL_STEPS = 100;

/** A moving mesh makes the exercise boundary travel over it, so it must promise an error this many times smaller. */
const WORTH_MOVING = 1.5;

/** Over a longer way, the payoff's own eˣ would change too much in a step. */
const LONGEST_TRAVEL = 10;

/** A ripple that is damped by e^(−25) is gone. */
const GONE = 25;

function distancesIn(frame: Frame, increments: readonly Increment[]): number[] {
  return increments.map(({ process, duration }) => velocityIn(frame, process) * duration);
}

function ripples(increments: readonly Increment[]): Ripple[] {
  const found: Ripple[] = [];
  for (let frequency = 0.25; frequency < 1e7; frequency *= 2) {
    const decay = decayOver(increments, frequency);
    // Jumps that are all of about one size spare the ripples of that length, though they damp longer ones.
    if (decay > GONE && increments.some(({ process }) => process.sized)) continue;
    if (decay > GONE) break;
    found.push({
      frequency,
      decay,
      distances: distancesIn(frequency, increments),
      amplitude: Math.exp(-decay) / frequency,
    });
  }
  return found;
}

/**
 * About the error of a European option in a frame that moves these distances. A third-order method errs on a ripple by
 * |Δ|⁴/steps³, where Δ is its whole decay and its whole turn against the mesh.
 */
function smearing(all: readonly Ripple[], moved: readonly number[]): number {
  return sumOver(all, ({ frequency, decay, distances, amplitude }) => {
    let slip = 0;
    for (let i = 0; i < moved.length; i++) slip += Math.abs(distances[i] - moved[i]);
    const change = decay * decay + (frequency * slip) ** 2;
    return amplitude * Math.min(1, (change * change) / TYPICAL_STEPS ** 3);
  });
}

/**
 * The frames in which the mesh might move, the likelier first. Where drift outweighs spread, the payoff's kink travels
 * over a fixed mesh and is smeared. On a moving mesh the exercise boundary travels instead. Which costs more is not
 * always known before both are tried.
 */
export function candidateFrames(contract: Contract, increments: readonly Increment[]): Frame[] {
  if (contract.confinedTo) return ["fixed"];
  const all = ripples(increments);
  let best: Frame = "fixed";
  let least = smearing(all, distancesIn(best, increments)) / WORTH_MOVING;
  // With no diffusion, a kink can outlive every frequency and travel with the bare drift.
  const whole = sumOver(increments, ({ duration }) => duration);
  const keepsKink = increments.some(({ process }) => process.variance * whole < 1e-6);
  const drifts = sumOver(distancesIn("drift", increments), Math.abs);
  const bare: Frame[] = keepsKink && drifts > 0 && drifts < 100 ? ["drift"] : [];
  for (const frame of [...bare, ...all.map(({ frequency }) => frequency)]) {
    const error = smearing(all, distancesIn(frame, increments));
    // Of frames that are within a tenth of each other, the first is kept.
    if (error < 0.9 * least) [best, least] = [frame, error];
  }
  const travel = travelIn(best, increments);
  // A strong upward drift carries the kink into the exercise region, where it does no harm.
  const absorbed =
    travel > standardDeviation(increments) && stretchesOf(contract).some(({ exercise }) => exercise !== "none");
  const tooFar = Math.abs(travel) > LONGEST_TRAVEL;
  return [...new Set<Frame>(absorbed || tooFar ? ["fixed", ...bare, best] : [best, ...bare, "fixed"])];
}
