import type { Claim } from "../../contracts/claim";
import { optionClaim } from "../../contracts/option-claim";
import type { OptionType } from "../../contracts/types";
import { USUAL_ESTIMATE } from "../../limits";
import { marketKey } from "../../market/market";
import { looseness, paysCash, type Timeline, timelineFrom, timelineOf } from "../../market/timeline";
import type { Market } from "../../market/types";
import { kept, once } from "../../math/cache";
import { sumOver } from "../../math/sum";
import { featuresOf } from "./features";
import type { Bump, Pricer, Room } from "./pricer";

/** A stencil's markets as timelines. They share their dates, so that the error of the grid in time cancels. */
export interface Nearby {
  /** The unmoved market, with those dates. */
  readonly base: Timeline;
  readonly terms: readonly { readonly weight: number; readonly timeline: Timeline }[];
  readonly scale: number;
}

export type SpotFunction = (strike: number, spot: number) => number;

interface Term {
  readonly weight: number;
  readonly price: SpotFunction | undefined;
}

/** Under cash dividends a node has this share of the tolerance, which leaves room for the interpolation's error. A loose one has room enough. */
const NODES_SHARE = 0.7;

export function withTolerance(timeline: Timeline, tolerance: number): Timeline {
  return timelineFrom({ ...timeline, tolerance }, timeline.entries);
}

/** What all the solves of one timeline and type have in common, whatever their strike and accuracy. */
export class Workspace {
  /** The timeline with the tolerance of its fine solves. */
  readonly fineTimeline = once(() => {
    const { timeline, stepsPerYear } = this;
    const tolerance = NODES_SHARE * (timeline.tolerance ?? USUAL_ESTIMATE);
    return stepsPerYear === 0 && paysCash(timeline) && looseness(timeline) <= 1
      ? withTolerance(timeline, tolerance)
      : timeline;
  });
  readonly features = once(() => featuresOf(this.claimAt(1)));
  private readonly bumps = new Map<string, Map<string, Nearby>>();

  /** `hold` counts memory against the cache that keeps the workspace. */
  constructor(
    readonly timeline: Timeline,
    readonly type: OptionType,
    readonly stepsPerYear: number,
    readonly hold: (bytes: number) => void,
    private readonly readFrom?: number,
  ) {}

  claimAt(strike: number, timeline = this.timeline): Claim {
    const { type, stepsPerYear, readFrom } = this;
    return optionClaim(timeline, { type, strike, stepsPerYear, readFrom });
  }

  /**
   * A method's `change`. Each bump is solved once, for every strike and spot.
   * `roomFor` limits the bump, and `pricesOn` prices one of the nearby timelines. Where it cannot, `otherwise` answers.
   */
  changeBy(
    roomFor: (moves: Bump["moves"]) => Room,
    pricesOn: (timeline: Timeline, nearby: Nearby) => SpotFunction | undefined,
    otherwise: Pricer["change"] = () => NaN,
  ): Pricer["change"] {
    const solved = new Map<Nearby, Term[]>();
    const termsOf = (bump: Bump): Term[] => {
      const nearby = this.nearby(bump, roomFor(bump.moves));
      return kept(solved, nearby, () =>
        nearby.terms.map(({ weight, timeline }) => ({
          weight,
          price: pricesOn(timeline, nearby),
        })),
      );
    };
    // A ladder asks for the same few bumps at every strike.
    const last = new Map<string, { market: Market; terms: Term[] }>();
    return (bump, strike, spot) => {
      const { name, market } = bump;
      if (last.get(name)?.market !== market) last.set(name, { market, terms: termsOf(bump) });
      const { terms } = last.get(name)!;
      let sum = 0;
      for (const { weight, price } of terms) {
        if (!price) return otherwise(bump, strike, spot);
        sum += weight * price(strike, spot);
      }
      return sum;
    };
  }

  private nearby({ market, name, stencil }: Bump, room: Room): Nearby {
    // A bump also depends on what lies beyond the expiry.
    const ofMarket = kept(this.bumps, marketKey(market), () => new Map<string, Nearby>());
    return kept(ofMarket, `${name} ${room.distance}`, () => {
      const [{ expiry, tolerance }, { terms, scale }] = [this.timeline, stencil(room)];
      const markets = [market, ...terms.map((term) => term.market)];
      const cuts = markets.flatMap((each) => timelineOf(each, expiry).stretches.map(({ time }) => time));
      const [base, ...moved] = markets.map((each) => timelineOf({ ...each, tolerance }, expiry, { cuts }));
      this.hold(sumOver([base, ...moved], ({ key }) => key.length));
      // What moved may lie beyond the expiry, or in the past.
      const changes = moved.some(({ key }) => key !== moved[0].key);
      const all = changes ? moved.map((timeline, i) => ({ weight: terms[i].weight, timeline })) : [];
      return { base, terms: all, scale };
    });
  }
}
