import fc from 'fast-check';
import { expect, test } from 'vitest';
import { subdivide } from './clip';
import { cross, distance, minus } from './vector';

const areaOf = ([a, b, c]) => cross(minus(b, a), minus(c, a))[2] / 2;

test('the pieces of a triangle cover it, face its way, and are few even for a needle', () => {
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 100 }), fc.integer({ min: 0, max: 12 }), (along, thinness) => {
      const whole = [
        [0, 0, 0],
        [1, 0, 0],
        [along / 100, 3 ** -thinness, 0],
      ];
      const pieces = [];
      subdivide(
        whole,
        (_, longest) => longest > 0.02,
        (piece) => pieces.push(piece),
      );
      expect(pieces.reduce((sum, piece) => sum + Math.abs(areaOf(piece)), 0) / areaOf(whole)).toBeCloseTo(
        1,
        9,
      );
      expect(pieces.every((piece) => areaOf(piece) > -1e-18 && distance(piece[0], piece[1]) <= 0.02)).toBe(
        true,
      );
      expect(pieces.length).toBeLessThan(300 + 50_000 * areaOf(whole));
    }),
    { seed: 1, numRuns: 30 },
  );
});
