import type { Job } from '../../job';
import { multiply, type SparseMatrix } from '../../linalg/sparse';
import type { Solution } from '../problem';
import type { Frontier } from './frontier';

export interface BasketDetails {
  /** The point that is priced, and the row that interpolates there. */
  at: number[];
  probe: SparseMatrix;
  /** Absent for a European option. */
  frontier?(job: Job): Promise<Frontier>;
}

/** The prices of the two assets, and the value of a field there. */
export type Mark = [s1: number, s2: number, value: number];

export interface BasketMarks {
  priced: Mark;
  /** From the first asset's axis to the second's. Empty if exercise pays nowhere. */
  boundary: Mark[];
}

/** What the page draws on the surface of a field. Undefined if the solution is not an option's. */
export async function marksOf(
  { details, fields }: Solution,
  name: string | undefined,
  job: Job,
): Promise<BasketMarks | undefined> {
  const [price, timeValue] = fields;
  if (timeValue?.name !== 'timeValue') return undefined;
  const { at, probe, frontier } = details as BasketDetails;
  const { values } = fields.find((field) => field.name === name) ?? price;
  const priced: Mark = [at[0], at[1], multiply(probe, values)[0]];
  const rays = await frontier?.(job);
  const levels = rays?.levels(timeValue.values, price.values) ?? [];
  if (!rays || levels.every((level) => level === 0)) return { priced, boundary: [] };
  return {
    priced,
    boundary: rays.valuesAt(levels, values).map((value, ray) => [...rays.pointAt(ray, levels[ray]), value]),
  };
}
