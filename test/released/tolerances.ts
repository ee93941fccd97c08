// How far a frozen answer may move: twice the accuracy that docs/accuracy.md states, as either answer may be off by that.

/** The frozen calls' strikes are all near this. */
const STRIKE = 100;

/** No frozen book holds more options than this, long and short together. */
const OPTIONS_HELD = 7;

export interface FrozenCell {
  readonly name: string;
  /** The call's arguments, by name. */
  readonly given: Record<string, unknown>;
  /** Of the cell's column, or "" where it has none. */
  readonly heading: string;
  readonly value: number;
}

function priceTolerance({ n, dividends, params }: FrozenCell["given"]): number {
  if (n) return 2e-7 * STRIKE;
  const labels = String(params);
  const asked = /tolerance=(\S+)/.exec(labels)?.[1];
  return 2 * STRIKE * (asked ? Number(asked) : dividends || /cash/.test(labels) ? 5e-6 : 2e-6);
}

export function tolerance({ name, given, heading, value }: FrozenCell): number {
  const price = priceTolerance(given);
  const edge = 2 * Math.max(STRIKE, value) * (given.n ? 1e-5 : 3e-4);
  const greek = 2e-3 * Math.abs(value) + 1e-7;
  const exact = 1e-10 * Math.abs(value);
  switch (name) {
    case "LEVYEUROPEAN":
      return given.dividends || /cash/.test(String(given.params)) ? price : 4e-8 * STRIKE;
    case "LEVYPUT":
    case "LEVYCALL":
    case "LEVYBERMUDAN":
    case "LEVYBARRIER":
      return price;
    case "LEVYPAYOFF":
      return heading ? edge : price;
    case "LEVYLOOKBACK":
      return given.n ? price : 2e-5 * STRIKE;
    case "LEVYBOUNDARY":
      return heading.startsWith("Time") ? 1e-12 : edge;
    case "LEVYGREEKS":
      if (/^(Price|Early)/.test(heading)) return price;
      return heading.startsWith("Critical") ? edge : greek;
    case "LEVYRISK":
      return 2e-3 * Math.abs(value) + 1e-5;
    case "LEVYIV":
    case "LEVYIMPLY":
      return 2e-4 * Math.abs(value);
    case "LEVYCONVERGENCE":
      return heading.startsWith("Estimated") ? 1e-5 * STRIKE : 4e-6 * STRIKE;
    case "LEVYBOOK":
      if (heading.startsWith("Price")) return price;
      if (/^(Value|Estimated)/.test(heading)) return OPTIONS_HELD * price;
      if (heading.startsWith("Implied")) return 2e-4 * value;
      if (heading.startsWith("Exercise")) return edge;
      // A total may be far smaller than its parts, which are each good to three digits.
      return /^(Delta|Gamma|Theta|Vega|Rho)/.test(heading) ? greek + 1e-5 * OPTIONS_HELD : exact;
    case "LEVYSCENARIO":
      return heading ? exact : OPTIONS_HELD * 2e-5 * STRIKE;
    case "LEVYMARK":
      if (/^(Model price|Edge)/.test(heading)) return price;
      return /volatility|^Delta/.test(heading) ? greek : exact;
    default:
      return exact;
  }
}
