import { complex } from "../../src/engine/math/complex";
import { normalDistribution } from "../../src/engine/math/normal";
import { blackPrice } from "../../src/engine/pricing/european/black-scholes";

// Independent values: nothing here uses the phases, the roots or the mesh.

/** Φ(re + i·im), with the martingale drift. */
function exponent({ model: { process }, rate, dividendYield }, re, im) {
  const drift = rate - dividendYield - process.variance / 2 - process.jumpExponent(complex(1)).re;
  const jumps = process.jumpExponent(complex(re, im));
  return complex(
    drift * re + (process.variance * (re * re - im * im)) / 2 + jumps.re,
    drift * im + process.variance * re * im + jumps.im,
  );
}

/** ∫ f over (0, ∞), by the trapezoidal rule in log x. */
export function integrate(f, from = -60, to = 30, step = 0.1) {
  let sum = 0;
  for (let s = from; s < to; s += step) sum += step * Math.exp(s) * f(Math.exp(s));
  return sum;
}

/** The perpetual put's boundary over its strike, E[e^inf] at an Exp(r) time, by Cauchy's integral on Re w = −offset. */
export function perpetualBoundary(market) {
  const { down } = market.model.process;
  const slowest = down.kind === "finite" ? down.rates[0] : down.kind === "series" ? down.rate(0) : down.start;
  let offset = Math.min(1, (slowest ?? 2) / 2);
  while (exponent(market, -offset, 0).re > market.rate / 2) offset /= 2;
  const integrand = (u) => {
    const { re, im } = exponent(market, -offset, u);
    const [size, angle] = [
      Math.log(Math.hypot(1 - re / market.rate, im / market.rate)),
      Math.atan2(-im, market.rate - re),
    ];
    const [a, b] = [offset * (offset + 1) - u * u, -u * (2 * offset + 1)];
    return (size * a + angle * b) / (a * a + b * b);
  };
  return Math.exp(integrate(integrand, -35, 25) / Math.PI);
}

/** Goldman, Sosin and Gatto's floating-strike lookback, for r ≠ q. */
export function blackScholesLookback(type, spot, extreme, rate, dividendYield, volatility, expiry) {
  const sign = type === "call" ? 1 : -1;
  const [growth, spread] = [rate - dividendYield, volatility * Math.sqrt(expiry)];
  const power = (2 * growth) / volatility ** 2;
  const upper = (Math.log(spot / extreme) + growth * expiry) / spread + spread / 2;
  const share = spot * Math.exp(-dividendYield * expiry);
  const discount = Math.exp(-rate * expiry);
  const vanilla =
    share * normalDistribution(sign * upper) - extreme * discount * normalDistribution(sign * (upper - spread));
  const reflected = spot * discount * (spot / extreme) ** -power * normalDistribution(sign * (power * spread - upper));
  return sign * (vanilla + (reflected - share * normalDistribution(-sign * upper)) / power);
}

/** The American lookback at its extreme, per share, on a binomial tree whose state is the steps back from the extreme. */
export function lookbackTree(type, rate, dividendYield, volatility, expiry, steps) {
  const step = expiry / steps;
  const towards = Math.exp((type === "put" ? 1 : -1) * volatility * Math.sqrt(step));
  const chance = (Math.exp((rate - dividendYield) * step) - 1 / towards) / (towards - 1 / towards);
  const [closer, further] = [chance * towards, (1 - chance) / towards].map((weight) => weight * Math.exp(-rate * step));
  const payoffs = Float64Array.from({ length: Math.ceil(8 * Math.sqrt(steps)) }, (_, back) =>
    Math.abs(towards ** back - 1),
  );
  let [values, earlier] = [payoffs.slice(), payoffs.slice()];
  for (let k = 0; k < steps; k++, [values, earlier] = [earlier, values]) {
    for (let back = 0; back + 1 < values.length; back++) {
      earlier[back] = Math.max(payoffs[back], closer * values[Math.max(back - 1, 0)] + further * values[back + 1]);
    }
  }
  return values[0];
}

/** Kou's European lookbacks per share, simulated without bias: between jumps, a Brownian bridge's extremes are exact. */
export function simulateKouLookbacks({ sigma, lambda, p, eta1, eta2 }, rate, expiry, paths) {
  let state = 12345;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const drift = rate - sigma ** 2 / 2 - lambda * (p / (eta1 - 1) - (1 - p) / (eta2 + 1));
  const sums = { put: [0, 0], call: [0, 0] };
  for (let path = 0; path < paths; path++) {
    let [x, highest, lowest] = [0, 0, 0];
    for (let left = expiry; left > 0;) {
      const wait = Math.min(left, -Math.log(uniform()) / lambda);
      const normal = Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
      const move = drift * wait + sigma * Math.sqrt(wait) * normal;
      const reach = Math.sqrt(move * move - 2 * sigma * sigma * wait * Math.log(uniform()));
      [highest, lowest] = [Math.max(highest, x + (move + reach) / 2), Math.min(lowest, x + (move - reach) / 2)];
      x += move;
      left -= wait;
      if (left > 0) x += uniform() < p ? -Math.log(uniform()) / eta1 : Math.log(uniform()) / eta2;
    }
    for (const [type, extreme] of [
      ["put", highest],
      ["call", lowest],
    ]) {
      const payoff = Math.exp(-rate * expiry) * Math.abs(Math.exp(extreme) - Math.exp(x));
      sums[type][0] += payoff;
      sums[type][1] += payoff * payoff;
    }
  }
  const summary = ([sum, squares]) => ({ mean: sum / paths, error: Math.sqrt(squares - (sum * sum) / paths) / paths });
  return { put: summary(sums.put), call: summary(sums.call) };
}

/** Reiner and Rubinstein's down-and-out put that pays K − H when the price reaches H. */
export function knockOutPut(spot, strike, barrier, rate, dividendYield, volatility, expiry) {
  const spread = volatility * Math.sqrt(expiry);
  const mu = (rate - dividendYield) / volatility ** 2 - 0.5;
  const lambda = Math.sqrt(mu * mu + (2 * rate) / volatility ** 2);
  const between = (price) => {
    const inside = (shift) =>
      [barrier, strike]
        .map((level) => normalDistribution(Math.log(price / level) / spread + (mu + shift) * spread))
        .reduce((above, beyond) => above - beyond);
    return strike * Math.exp(-rate * expiry) * inside(0) - price * Math.exp(-dividendYield * expiry) * inside(1);
  };
  const ratio = barrier / spot;
  const hit = (sign) =>
    ratio ** (mu + sign * lambda) * normalDistribution(Math.log(ratio) / spread + sign * lambda * spread);
  return between(spot) - ratio ** (2 * mu) * between(barrier * ratio) + (strike - barrier) * (hit(1) + hit(-1));
}

export function blackScholesPrice({ type, spot, strike, expiry, rate, dividendYield, volatility }) {
  const [share, cash] = [spot * Math.exp(-dividendYield * expiry), strike * Math.exp(-rate * expiry)];
  return blackPrice(type, share, cash, volatility * Math.sqrt(expiry));
}
