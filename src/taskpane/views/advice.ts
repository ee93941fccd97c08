import type { OptionType } from "../../engine/contracts/types";
import type { Advice } from "../../engine/risk/advice";
import { timeOn, type Schedule } from "../state/schedule";
import { dayText, money, timeText } from "../ui/format";

export interface Advised extends Pick<Advice, "advice">, Partial<Omit<Advice, "advice">> {
  readonly type: OptionType;
  readonly strike: number;
}

/** Two fewer digits than a price has: cents, for a strike near 100. */
const LEVEL_SCALE = 100;

/** What the holder should do, and at what spot that changes. */
export function adviceInWords(
  { type, strike, advice, level, exDate }: Advised,
  { date }: Pick<Schedule, "date">,
): string {
  const [beyond, short] = type === "put" ? ["below", "above"] : ["above", "below"];
  if (level === undefined)
    return advice === "hold" ? "Hold. Exercise does not pay today at any likely spot." : "Exercise now.";
  const spot = money(level, LEVEL_SCALE * strike);
  if (advice === "exercise now") return `Exercise now. Holding pays only with the spot ${short} ${spot}.`;
  if (exDate === undefined) return `Hold. Exercise if the spot goes ${beyond} ${spot}.`;
  const when = date === undefined ? `in ${timeText(exDate)}` : `of ${dayText(timeOn({ date }, exDate))}`;
  if (advice === "hold") return `Hold. Exercise before the ex-date ${when} if the spot is ${beyond} ${spot}.`;
  return `Exercise before the ex-date ${when}, if the spot stays ${beyond} ${spot}.`;
}
