import type { Basket } from './definition';

const density = (x: number): number => Math.exp(-0.5 * x * x) / Math.sqrt(2 * Math.PI);

/** The standard normal distribution, within 1e-7, by Hastings' polynomial. */
export function normal(x: number): number {
  const t = 1 / (1 + 0.2316419 * Math.abs(x));
  const tail =
    density(x) *
    t *
    (0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
  return x > 0 ? 1 - tail : tail;
}

/** Black's undiscounted put on a lognormal price, whose logarithm has this deviation. */
function put(forward: number, strike: number, deviation: number): number {
  if (strike <= 0) return 0;
  const d = Math.log(forward / strike) / deviation + deviation / 2;
  return strike * normal(deviation - d) - forward * normal(-d);
}

export const payoffAt = ({ strike, weights }: Basket, s1: number, s2: number): number =>
  Math.max(0, strike - weights[0] * s1 - weights[1] * s2);

const PIECES = 64;
/** In standard deviations. */
const TAIL = 6;

/**
 * The European price with no far edges. Given the final price of the asset that matters less, it is a put on the
 * other alone, so one smooth integral remains. Simpson's rule takes it up to where that put's strike reaches 0.
 */
export function europeanPrice(basket: Basket, s1: number, s2: number, time: number): number {
  if (time <= 0) return payoffAt(basket, s1, s2);
  const { strike, weights, dividends, rate, correlation } = basket;
  const [main, other] = [
    [weights[0] * s1, dividends[0], basket.volatility1],
    [weights[1] * s2, dividends[1], basket.volatility2],
  ]
    .map(([value, dividend, volatility]) => ({
      forward: value * Math.exp((rate - dividend) * time),
      deviation: volatility * Math.sqrt(time),
    }))
    .sort((a, b) => b.forward * b.deviation - a.forward * a.deviation);
  const [shared, own] = [correlation, Math.sqrt(1 - correlation ** 2)].map((share) => share * main.deviation);
  const forward = main.forward * Math.exp(-(shared ** 2) / 2);
  const median = other.forward * Math.exp(-(other.deviation ** 2) / 2);
  const step = (TAIL + Math.min(TAIL, Math.log(strike / median) / other.deviation)) / PIECES;
  if (step <= 0) return 0;
  let sum = 0;
  for (let k = 0; k <= PIECES; k++) {
    const z = k * step - TAIL;
    const value = put(forward * Math.exp(shared * z), strike - median * Math.exp(other.deviation * z), own);
    sum += (k % PIECES === 0 ? 1 : 2 + 2 * (k % 2)) * density(z) * value;
  }
  return (Math.exp(-rate * time) * sum * step) / 3;
}
