import type { NodalField } from '../problem';

/** The colours of a field with singular corners leave out this share of the nodes at each end. */
export const OUTLIERS = 0.03;
const SAMPLES = 1000;

export function withoutOutliers(field: NodalField, share = OUTLIERS): NodalField {
  const every = Math.ceil(field.values.length / SAMPLES);
  const sorted = field.values.filter((_, i) => i % every === 0).sort();
  const skipped = Math.floor(share * sorted.length);
  const range: [number, number] = [sorted[skipped], sorted[sorted.length - 1 - skipped]];
  return range[0] < range[1] ? { ...field, range } : field;
}
