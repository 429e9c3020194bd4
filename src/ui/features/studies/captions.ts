import { extent } from '../../../engine/arrays';
import { isError, quantityOf, type Point, type Setting, type Study } from '../../../engine/studies/study';
import { formatCount, formatNumber } from '../../../engine/text';
import { keyName, quantityName } from './keys';

export const settingText = (key: string, value: Setting | null): string =>
  typeof value === 'string'
    ? value
    : `${keyName(key)} ${typeof value === 'number' ? formatNumber(value, 6) : value}`;

export function placeText({ vary }: Study, { at, seed }: Point): string {
  return [...vary.map(({ key }, k) => settingText(key, at[k])), ...(seed ? [`seed ${seed}`] : [])].join(', ');
}

/** A run and its result, or why it has none. */
export function pointText(study: Study, point: Point, quantity = quantityOf(study)): string {
  const value = point.quantities?.[quantity];
  const result =
    value === undefined
      ? `failed. ${point.failure ?? ''}`
      : `${quantityName(quantity)} ${formatNumber(value, isError(quantity) ? 3 : 6)}`;
  return `${placeText(study, point)}: ${result}`;
}

/** What the errors are measured against, if that is not an exact solution. */
export function referenceText(study: Study): string | undefined {
  const [least, most] = extent((study.points ?? []).map(({ reference }) => reference ?? NaN));
  if (least > most || !isError(quantityOf(study))) return undefined;
  return `No exact solution: errors are against a finer run (${least < most ? 'about ' : ''}${formatCount(most)} nodes)`;
}
