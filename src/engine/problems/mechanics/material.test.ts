import fc from 'fast-check';
import { expect, test } from 'vitest';
import { vonMises } from './material';
import { materialOf, respond } from './testing';

const STRAIN = [0.2, -0.05, 0.1];
const PLASTIC = { material: 'plastic', yieldStress: 0.1, hardening: 0.25 };
const CREEP = { material: 'creep', creepExponent: 5, creepModulus: 0.2 };
const CURVED = { ...PLASTIC, hardeningCurve: '0.2 strain^0.3' };
const SEEDED = { seed: 9, numRuns: 60 };
const strains = fc.tuple(...STRAIN.map(() => fc.integer({ min: -1000, max: 1000 }).map((k) => k / 1000)));

test.each([
  ['plastic', PLASTIC, [0.188471, 0.082686, 0.103843, 0.042314, 0.086152]],
  ['creeping', CREEP, [0.213727, 0.065849, 0.095424, 0.059151, 0.044239]],
])('a %s point returns to its regression values', (_, law, expected) => {
  const { stress, accumulated } = respond(materialOf(law), STRAIN, 0.1);
  [...stress, ...accumulated].forEach((value, k) => expect(Math.abs(value - expected[k])).toBeLessThan(1e-6));
});

test.each(
  [{}, PLASTIC, CREEP, CURVED].flatMap((law) => ['strain', 'stress'].map((plane) => ({ ...law, plane }))),
)('the tangent matches central differences for %j', (law) => {
  const material = materialOf(law);
  const before = respond(material, [0.05, 0.15, -0.05], 0.1);
  const { tangent } = respond(material, STRAIN, 0.1, before);
  for (let i = 0, at = 0; i < 3; i++) {
    for (let j = i; j < 3; j++) {
      // The last column is by twice the tensor shear.
      const [plus, minus] = [1e-6, -1e-6].map(
        (step) =>
          respond(material, STRAIN.with(j, STRAIN[j] + step / (j === 2 ? 2 : 1)), 0.1, before).stress[
            [0, 1, 3][i]
          ],
      );
      expect(Math.abs((plus - minus) / 2e-6 - tangent[at++])).toBeLessThan(1e-8);
    }
  }
});

test('along any path the stress stays within the yield surface, and plastic flow keeps the volume', () => {
  const law = fc.record({
    plane: fc.constantFrom('strain', 'stress'),
    poissonRatio: fc.constantFrom(-0.5, 0, 0.3, 0.49),
    hardeningCurve: fc.constantFrom(undefined, CURVED.hardeningCurve),
  });
  fc.assert(
    fc.property(law, fc.array(strains, { minLength: 1, maxLength: 4 }), (more, path) => {
      const material = materialOf({ ...PLASTIC, ...more });
      const { stress, plastic, accumulated } = path.reduce(
        (before, strain) => respond(material, strain, 0, before),
        undefined,
      );
      const limit = 0.1 + 0.25 * accumulated[0] + (more.hardeningCurve ? 0.2 * accumulated[0] ** 0.3 : 0);
      expect(vonMises(...stress)).toBeLessThan(limit * (1 + 1e-9));
      expect(plastic[0] + plastic[1] + plastic[2]).toBeCloseTo(0, 12);
    }),
    SEEDED,
  );
});

test('creep obeys Norton and Hoff’s law for a step of any length', () => {
  fc.assert(
    fc.property(
      strains,
      fc.integer({ min: 1, max: 20 }),
      fc.integer({ min: -8, max: 8 }),
      (strain, beta, power) => {
        const { stress, accumulated } = respond(
          materialOf({ ...CREEP, creepExponent: beta }),
          strain,
          10 ** power,
        );
        expect(10 ** power * (vonMises(...stress) / 0.2) ** beta).toBeCloseTo(accumulated[0], 6);
      },
    ),
    SEEDED,
  );
});

test('a softening curve is refused', () => {
  expect(() => respond(materialOf({ ...PLASTIC, hardeningCurve: '-strain' }), STRAIN)).toThrow(
    /must not fall/,
  );
});
