import type { Corridor } from "../barriers/corridor";
import type { Mesh } from "../mesh/mesh";
import type { Peak } from "../payoff";
import { PeakWakes } from "../exercise/peak-wakes";
import type { Region } from "../region";
import type { SteppedStretch } from "../schemes/scheme";
import type { Step } from "./step";
import type { Stepper } from "./stepper";

/** Takes the steps of one stretch on a moving mesh, and moves along it the barriers and peaks, which stay at one price. */
export class MovingSteps {
  private readonly followers: readonly (Corridor | PeakWakes)[];
  /** When the last steps ended, the latest first. */
  private ended = [0, 0, 0];

  constructor(
    private readonly stepper: Stepper,
    mesh: Mesh,
    private readonly stretch: SteppedStretch,
    corridor: Corridor | undefined,
    peaks: readonly Peak[],
  ) {
    this.followers = [...(corridor ? [corridor] : []), new PeakWakes(mesh, peaks, stretch.velocity)];
  }

  take(step: Step, shift: number): Region {
    const { stepper, followers, ended } = this;
    const past = stepper.past.map((field, i) => ({ field, age: step.elapsed - ended[i] }));
    const stride = { shift, travel: this.stretch.velocity * past[0].age, past };
    for (const follower of followers) follower.beginStep(stride);
    const region = stepper.take(step, shift);
    const timeSlope = stepper.timeSlope(step);
    for (const follower of followers) follower.endStep(timeSlope, stride);
    this.ended = [step.elapsed, ended[0], ended[1]];
    return region;
  }
}
