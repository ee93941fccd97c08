import type { OptionType } from "../../engine/contracts/types";

/** What an option's symbol or description says. Some spellings leave out the day, or the underlying. */
export interface Contract {
  readonly type: OptionType;
  readonly root?: string;
  readonly strike?: number;
  readonly expiryDate?: number;
  /** An expiry that is written without its year, such as "16 MAR". */
  readonly yearless?: string;
  readonly multiplier?: number;
  /** Marked as a weekly or a quarterly, though its root may be that of the monthly series. */
  readonly isWeekly?: boolean;
  /** Its spelling shows that it is not an option on a US stock or index. */
  readonly isForeignOrFuture?: boolean;
  /** It is spelt as only India's exchanges and those for coins spell theirs, which list no American options. */
  readonly isEuropean?: boolean;
}

export function typeOf(letter: string): OptionType {
  return letter[0] === "C" ? "call" : "put";
}

/** Without the marks that vendors put around it, as in O:XYZ, .XYZ, US.XYZ and $XYZ. A future keeps its slash. */
export function rootOf(word: string | undefined): string | undefined {
  return word && /^(?:\w+:|US\.|HK\.)?[-+.$^@]*(\/?\d?[A-Z][A-Z\d./&]*)(?::\w+)?$/.exec(word)?.[1];
}
