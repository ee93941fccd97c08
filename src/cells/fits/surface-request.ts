// Reads LEVYSURFACE's arguments.
import { InputError } from "../../engine/errors";
import { type Quote, slicesOf } from "../../engine/fit/quotes/quotes";
import { callsConfirmSpot } from "../../engine/fit/surface/spot";
import type { SurfaceRequest } from "../../engine/fit/surface/start";
import { SURFACE_MODEL } from "../../engine/models/registry";
import { readParameterNames } from "../params/labels";
import { readDraftParams } from "../params/read";
import type { DraftParams } from "../params/types";
import {
  type CalibrationRequest,
  type ChainInMarket,
  chosenQuotes,
  type Expiry,
  movedOn,
  readByRoots,
} from "./request";
import { labelsByPeriod } from "./fitted-params";

export interface SurfaceCase extends ChainInMarket {
  readonly expiries: readonly Expiry[];
  readonly request: SurfaceRequest;
  /** What was decided in reading, beyond the chain's own notes. */
  readonly notes: readonly string[];
}

/** A gap in parity that needs more carry a year than this is no borrow, unless the calls confirm the stated spot. */
const INCREDIBLE_CARRY = 1;
/** Half a minute, in years. */
const SHORTEST_PERIOD = 1e-6;

function isEarlierFit(draft: DraftParams): boolean {
  return labelsByPeriod(draft).length > 0 || (draft.periods?.length === 1 && draft.notes !== undefined);
}

function spotOf(
  { chain, spot }: ChainInMarket,
  held: readonly string[],
  first: readonly Quote[],
): Pick<SurfaceRequest, "spot" | "spotIs" | "carryGap"> {
  const { parity, quotes, style } = chain;
  const isStated = quotes.some((quote) => quote.spot !== undefined);
  const gap = parity?.contradicts ? spot - parity.spot : 0;
  const carryGap = -Math.log(1 - gap / spot);
  if (held.includes("S") || (style === "american" && callsConfirmSpot(first, spot, gap)))
    return { spot, spotIs: "held", carryGap };
  const isAnother = Math.abs(carryGap) > INCREDIBLE_CARRY * first[0].expiry;
  return isStated && !isAnother ? { spot, spotIs: "given" } : { spot: parity?.spot ?? spot, spotIs: "implied" };
}

/** Expiries that differ by rounding alone share the later one's period. */
function withSliversJoined({ expiries, quotes }: ReturnType<typeof chosenQuotes>): ReturnType<typeof chosenQuotes> {
  const kept = expiries.filter(({ years }, i) => !(expiries[i + 1]?.years - years < SHORTEST_PERIOD));
  const ends = new Map(expiries.map(({ years }) => [years, kept.find((end) => end.years >= years)?.years ?? years]));
  return {
    expiries: kept,
    quotes: quotes.map((quote) => ({ ...quote, expiry: ends.get(quote.expiry) ?? quote.expiry })),
  };
}

export function readSurfaceCase(request: CalibrationRequest): SurfaceCase {
  const typed = readDraftParams(request.params, SURFACE_MODEL);
  const held = readParameterNames(request.fixed, typed.spec, ["S"]);
  const events = typed.events?.map(({ time, move = 0 }) => ({ time, move }));
  const { draft: given, notes } = movedOn({ ...typed, events }, request.quotes);

  const read = readByRoots(request, given, held, "auto", notes);
  const { style } = read.chain;
  const { expiries, quotes } = withSliversJoined(chosenQuotes(request, read));
  if (quotes.length === 0) throw new InputError("None of the chosen expiries has a usable quote.");
  const market = { ...read.market, style };
  return {
    ...read,
    market,
    draft: { ...read.draft, style: style === "european" ? style : given.style },
    expiries,
    request: { quotes, market, held, isWarm: isEarlierFit(typed), ...spotOf(read, held, slicesOf(quotes)[0]) },
    notes,
  };
}
