import type { Stretch, Timeline, TimelineEntry } from "../market/timeline";
import type { Conditions, Dividend } from "../market/types";
import type { Contract, ContractEvent, Drop, ContractStretch } from "../solver/contract";

/** A product on a timeline, as the solver takes it. */
export interface Claim {
  readonly timeline: Timeline;
  readonly contract: Contract;
  /** Whether the value is counted in shares, with x = −log(price), so that a call is a put and stays bounded. */
  readonly inShares: boolean;
  readonly stepsPerYear: number;
  /** Set for a plain put or call. */
  readonly isVanilla?: true;
}

type Rates = Omit<Conditions, "model">;

/** The discount rate and the yield as the claim's own unit sees them: counting in shares swaps the two. */
export function ratesOf({ rate, dividendYield }: Rates, inShares: boolean): Rates {
  return inShares ? { rate: dividendYield, dividendYield: rate } : { rate, dividendYield };
}

/** Whether the model has the paper's Mplus and Mminus. */
export function isTruncated({ stretches }: Timeline): boolean {
  return stretches[0].model.truncation !== undefined;
}

/** How a product reads a timeline. */
export interface Reading {
  readonly inShares: boolean;
  /** The price at x = 0, which is the unit of cash dividends. */
  readonly unit: number;
  /** Where exercise may pay, during a stretch or at a date on which it is allowed. */
  readonly exerciseAt: (entry: TimelineEntry) => ContractStretch["exercise"];
  readonly waitingIn?: (stretch: Stretch) => number;
}

function dropOf({ cash, proportional }: Dividend, { inShares, unit }: Reading): Drop {
  return { kind: "drop", kept: 1 - proportional, cash: cash / unit, inShares };
}

/** Spelt out, since a spread here would be 3% of a coarse solve. */
function withExercise(stretch: Stretch, exercise: ContractStretch["exercise"], waiting = 0): ContractStretch {
  const { kind, time, duration, model, rate, dividendYield, exercisable } = stretch;
  return { kind, time, duration, model, rate, dividendYield, exercisable, exercise, waiting };
}

/** The solver's events, from the expiry back to now. */
export function eventsOf({ entries }: Timeline, reading: Reading): ContractEvent[] {
  const eventOf = (entry: TimelineEntry): ContractEvent | [] => {
    switch (entry.kind) {
      case "stretch":
        return withExercise(entry, entry.exercisable ? reading.exerciseAt(entry) : "none", reading.waitingIn?.(entry));
      case "exercise":
        return reading.exerciseAt(entry) === "none" ? [] : { kind: "exercise" };
      case "dividend":
        return dropOf(entry, reading);
      case "jump":
        // Counted in shares, the jump's mean changes sign, and so does x.
        return { kind: "jump", variance: entry.move ** 2 };
    }
  };
  return entries.flatMap(eventOf).reverse();
}

/** The claim in the conditions of a timeline that has the same dates. It is solved by the same steps. */
export function claimLike(claim: Claim, timeline: Timeline): Claim {
  const stretches: Stretch[] = [...timeline.stretches];
  const variances = timeline.entries.flatMap((entry) => (entry.kind === "jump" ? entry.move ** 2 : []));
  const events = claim.contract.events.map((event) => {
    if (event.kind === "jump") return { ...event, variance: variances.pop() ?? event.variance };
    return event.kind === "stretch" ? withExercise(stretches.pop() ?? event, event.exercise, event.waiting) : event;
  });
  return { ...claim, timeline, contract: { ...claim.contract, events } };
}
