import type { OptionType } from "../../../engine/contracts/types";
import { InputError } from "../../../engine/errors";
import { groupBy } from "../../../engine/math/lists";
import { parseType } from "../../choices";
import { isBlankOrZero } from "../../grid";
import { checkLimit } from "../../limits";
import { quoteCell } from "../../text";
import type { Cell } from "../../types";
import { choosePlaces, type Column, namedColumns, type Places } from "../../vendors/headings";
import { CHAIN_LIMITS } from "../limits";
import { isPrice, PRICE_FIELDS, reviseByContents } from "./contents";

/** Where one quote lies in each row. A header has one of these for each block that stands under it. */
export interface QuoteColumns {
  readonly at: Places;
  readonly side?: OptionType;
  readonly header: readonly Cell[];
  readonly sharesSymbol?: boolean;
}

/** The blocks under a header row, from left to right, or undefined if the row is no header. */
export function readHeader(header: readonly Cell[], rowsBelow: () => Cell[][]): QuoteColumns[] | undefined {
  const named = namedColumns(header);
  if (!named.some((column) => isPrice(column) || column.field === "side")) return undefined;
  checkWidth(named.filter(isPrice));
  const columns = reviseByContents(named, header, rowsBelow());
  // A title such as "Symbol, AAPL, Last, 202.63" names no strike, and has no option symbols under it.
  if (!columns.some(({ field, holdsSymbols }) => field === "strike" || holdsSymbols)) return undefined;
  const markers = columns.filter(({ field }) => field === "side");
  const prices = columns.filter(isPrice);
  if (prices.length === 0 && markers.every(({ holdsSymbols }) => holdsSymbols)) return undefined;

  const groups = groupBy(columns, ({ field, rank, side, snapshot }) => `${field} ${rank} ${side} ${snapshot}`);
  const copiesOf = new Map([...groups.values()].flatMap((group) => group.map((column) => [column, group] as const)));
  const copies = (column: Column): Column[] => copiesOf.get(column) ?? [];
  // Bare "Calls" and "Puts" head prices only where nothing else does.
  const markerField = prices.length > 0 ? "symbol" : "price";
  const leaders = prices.length > 0 ? prices : markers;
  checkWidth(leaders);
  const isSided = leaders.some(({ side }) => side);
  const sides = isSided ? [...new Set(leaders.flatMap(({ side }) => side ?? []))] : [undefined];

  const blocks = sides.flatMap((named, sideIndex) => {
    const count = Math.max(...leaders.filter(({ side }) => side === named).map((column) => copies(column).length));
    return Array.from({ length: count }, (_, block) => {
      const side = named ?? (markers.length === count ? markers[block].side : undefined);
      const own = columns.filter((column) => {
        if (column.field === "side" && !isSided) return markers.length === count && markers[block] === column;
        if (column.side) return column.side === side && serves(column, copies(column), block, count);
        // A lone price or type column cannot belong to several blocks.
        if (isPrice(column) && isSided) return false;
        const [place, places] = [block * sides.length + sideIndex, count * sides.length];
        if (isPrice(column) || column.field === "type")
          return copies(column).length === places && copies(column)[place] === column;
        return serves(column, copies(column), place, places);
      });
      const at = choosePlaces(
        own.map((column) => (column.field === "side" ? { ...column, field: markerField } : column)),
      );
      if (at.strike === undefined && at.symbol === undefined) throw unevenBlocks(header, leaders[0], count);
      return { side, at, header };
    });
  });
  const leftmost = ({ at }: QuoteColumns): number => Math.min(...PRICE_FIELDS.map((field) => at[field] ?? Infinity));
  return blocks
    .map((block) => ({
      ...block,
      sharesSymbol: blocks.some((other) => other !== block && other.at.symbol === block.at.symbol),
    }))
    .sort((a, b) => leftmost(a) - leftmost(b));
}

function checkWidth({ length }: readonly Column[]): void {
  checkLimit(
    length,
    CHAIN_LIMITS.priceColumns,
    (count) => `quotes has ${count} columns of prices`,
    "Select fewer expiries.",
  );
}

/** Copies of a column are dealt out evenly: of four blocks with two strikes, the first two share the first. */
function serves(column: Column, copies: readonly Column[], block: number, blocks: number): boolean {
  if (copies.length > blocks) return copies[block] === column;
  return blocks % copies.length === 0 && copies[Math.floor((block * copies.length) / blocks)] === column;
}

function unevenBlocks(header: readonly Cell[], price: Column, count: number): InputError {
  return new InputError(
    `quotes has ${count} columns headed ${quoteCell(header[price.index])}, and it is not clear which strikes go with ` +
      "each. Give each block its own Strike column, or put the blocks one under another.",
  );
}

/** The columns of a table with no header, if this is its first row: type, strike, expiry, then price or bid and ask. */
export function plainColumns(row: readonly Cell[], lastUsedColumn: number): QuoteColumns[] | undefined {
  const type = row.findIndex((cell) => !isBlankOrZero(cell));
  if (!parseType(row[type]) || isBlankOrZero(row[type + 1]) || isBlankOrZero(row[type + 2])) return undefined;
  // "Calls, Bid, Ask, Strike" is a header.
  if (namedColumns(row.slice(type + 1)).length > 1) return undefined;
  const contract = { type, strike: type + 1, expiry: type + 2 };
  if (lastUsedColumn === type + 3) return [{ header: [], at: { ...contract, price: type + 3 } }];
  if (lastUsedColumn !== type + 4) return undefined;
  return [{ header: [], at: { ...contract, bid: type + 3, ask: type + 4 } }];
}
