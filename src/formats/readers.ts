import type { Reader } from './reader';

export const READERS: readonly Reader[] = [
  { label: 'SVG', extensions: ['svg'], load: () => import('./svg') },
  { label: 'DXF', extensions: ['dxf'], load: () => import('./dxf') },
  { label: 'GeoJSON', extensions: ['geojson', 'json'], load: () => import('./geojson') },
  { label: 'Triangle .poly', extensions: ['poly'], load: () => import('./poly') },
  { label: 'image', extensions: ['png', 'jpg', 'jpeg', 'gif', 'bmp', 'webp'], load: () => import('./image') },
  { label: 'STL', extensions: ['stl'], load: () => import('./stl') },
  { label: 'OBJ', extensions: ['obj'], load: () => import('./obj') },
  { label: 'PLY', extensions: ['ply'], load: () => import('./ply') },
  {
    label: 'table of points',
    extensions: ['csv', 'tsv', 'txt', 'dat', 'xy', 'xyz'],
    load: () => import('./table'),
  },
];
