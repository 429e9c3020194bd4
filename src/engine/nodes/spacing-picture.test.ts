import { expect, it } from 'vitest';
import { domainOf } from '../geometry/build-domain';
import { plainJob } from '../job';
import { ball, disc } from '../testing';
import { forecastNodes } from './plan';
import { readNodeSettings } from './settings';
import { backdropOf, FLAT, spacingPicture } from './spacing-picture';

it.each([
  [disc(), FLAT],
  [ball(), { axis: 0, fraction: 0.3 }],
])('a spacing that is too fine to run, and undefined outside, is still drawn (%#)', async (shape, plane) => {
  const [domain, job] = [domainOf(shape), plainJob()];
  const settings = readNodeSettings({ spacing: '1e-4*(1 + sqrt(1.000001 - x^2 - y^2 - z^2))' }, new Map());
  const picture = await spacingPicture(
    domain,
    forecastNodes(domain, settings),
    [await backdropOf(domain, plane, job)],
    job,
  );
  const [{ sheet, values }] = picture.sheets;
  expect(picture.expected).toBeGreaterThan(1e8);
  expect(picture.range[1]).toBeCloseTo(2e-4, 6);
  const exact = (i) =>
    1e-4 * (1 + Math.sqrt(Math.max(0, 1 - Math.hypot(...sheet.positions.subarray(3 * i, 3 * i + 3)) ** 2)));
  expect(values.length).toBeGreaterThan(5000);
  expect(values.every((value, i) => Math.abs(value - exact(i)) < 1e-6)).toBe(true);
});
