/** Uniform numbers in [0, 1). */
export type Random = () => number;

/** SplitMix32. Each `stream` of one seed is a separate sequence, so stages do not disturb each other. */
export function seededRandom(seed: number, stream = 0): Random {
  let state = (Math.imul(seed, 0x85ebca6b) ^ Math.imul(stream + 1, 0xc2b2ae35)) | 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
  };
}
