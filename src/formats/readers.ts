import type { Reader } from './reader';

export const READERS: readonly Reader[] = [
  { label: 'SVG', extensions: ['svg'], load: () => import('./svg') },
  { label: 'STL', extensions: ['stl'], load: () => import('./stl') },
  { label: 'OBJ', extensions: ['obj'], load: () => import('./obj') },
  { label: 'PLY', extensions: ['ply'], load: () => import('./ply') },
];
