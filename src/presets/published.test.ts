import { expect, test } from 'vitest';
import { withValues } from '../scene/key-paths';
import { findPreset, PRESETS } from '.';
import { referencesFor } from './published';

const referenceOf = (changes) =>
  referencesFor(withValues(findPreset('lid-cavity').scene, changes), PRESETS)
    .find(({ current }) => current)
    ?.checks.find(({ quantity }) => quantity === 'psiMin')?.reference;

test.each([
  [{}, -0.113909],
  [{ 'parameters.Re.value': 1000, 'nodes.count': 900, 'problem.dye': 'x' }, -0.1189],
  [{ 'parameters.Re.value': 1000, 'parameters.lid.value': 2 }, -0.0872],
  [{ 'parameters.lid.value': 2 }, undefined],
  [{ 'parameters.Re.value': 500 }, undefined],
  [{ 'domain.max': [2, 1] }, undefined],
  [{ 'problem.length': 2 }, undefined],
])('the cavity with %j has the reference value %s', (changes, reference) => {
  expect(referenceOf(changes)).toBe(reference);
});
