import type { Reader } from './reader';

export const READERS: readonly Reader[] = [
  { label: 'STL', extensions: ['stl'], load: () => import('./stl') },
];
