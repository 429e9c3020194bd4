import type { Feature } from '../feature';

/** Every folder here with a `feature.tsx` adds to the page. */
export default Object.values(
  import.meta.glob<Feature>('./*/feature.tsx', { eager: true, import: 'default' }),
).sort((a, b) => (a.rank ?? 50) - (b.rank ?? 50));
