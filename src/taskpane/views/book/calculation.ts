import type { RunOptions } from "../../../functions/background/runner";
import { runSlow } from "../../tasks/running";
import { button, element, fill, setText, type Child } from "../../ui/dom";
import { live } from "../../ui/live";

export interface Calculation<Input> {
  readonly element: HTMLElement;
  /** Undefined clears the figures. */
  follow(input: Input | undefined): void;
  /** Stops work that is under way, and keeps figures that are done. */
  pause(): void;
}

/** Figures of the book that follow their input. After a refusal or a Cancel, the reason stands in their place. */
export function calculation<Input, Output>(
  name: string,
  run: (input: Input, options: RunOptions) => Promise<Output>,
  draw: (output: Output, input: Input) => Child[],
  onClear: () => void = () => undefined,
): Calculation<Input> {
  const figures = element("div", { class: "stack" });
  const problem = element("p", { class: "problem", role: "status" });
  const again = button("Calculate again", retry, { hidden: "" });
  let last: Input | undefined;

  function say(message = ""): void {
    setText(problem, message);
    again.hidden = message === "";
  }

  const follow = live<Input, Output>({
    target: figures,
    calculate(input, signal) {
      say();
      if (!figures.hasChildNodes()) fill(figures, element("p", { class: "hint" }, "Calculating…"));
      return runSlow(name, (options) => run(input, options), signal);
    },
    show: (output, input) => fill(figures, ...draw(output, input)),
    fail(message) {
      fill(figures);
      say(message);
      onClear();
    },
  });

  function retry(): void {
    follow(undefined);
    follow(last);
  }

  return {
    element: element("div", { class: "stack" }, figures, problem, again),
    follow: (input) => follow((last = input)),
    pause() {
      if (figures.getAttribute("aria-busy") === "true") follow(undefined);
    },
  };
}
