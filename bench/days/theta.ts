import { median } from "../../src/engine/math/lists";
import { numbersOf } from "../support/entry";
import type { Table } from "../support/section";
import type { Day } from "./read";
import { withInterval } from "./statistics";
import { type Block, pairsOf, type Study } from "./study";

const THREE_MONTHS = 91;

export function theta(study: Study, blocks: ReadonlyMap<Day, Block>): Table {
  const { levyput, rate } = study;
  const pairs = pairsOf(study).filter(([day, next]) => next.date === day.date + 1);
  const rows = (["LEVYHEDGE", "LEVYBOOK"] as const).map((name) => {
    const changes = (type: string): number[] => {
      const thetaOf = (day: Day): number => {
        const position = [
          ["Quantity", "Type", "Strike", "Expiry"],
          [1, type, day.spot, day.date + THREE_MONTHS],
        ];
        const [headings, line] = levyput[name](position, rate, blocks.get(day)!);
        return numbersOf(line[headings.findIndex((heading) => `${heading}`.startsWith("Theta"))])[0];
      };
      return pairs.map(([day, next]) => Math.abs(thetaOf(next) / thetaOf(day) - 1));
    };
    return [`\`${name}\``, ...["call", "put"].map((type) => withInterval(changes(type), (some) => median(some)!))];
  });
  const caption = `The median change in the theta of a three-month option at the money, over ${pairs.length} pairs of weekdays.`;
  return { caption, header: ["Theta of", "Call", "Put"], rows };
}
