export * from './neighbours';
export * from './sparse';
export * from './packed';
export * from './frontal';
export { assembleStencil, prepareStencils, solveStencils } from './weights';
export { evaluateRadial } from './radial';

export function heapBase(): usize {
  return __heap_base;
}
