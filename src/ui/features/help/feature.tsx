import { lazy } from 'react';
import type { Feature } from '../../feature';

export default { aside: lazy(() => import('./Help')) } satisfies Feature;
