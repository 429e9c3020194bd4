export * from './neighbours';
export * from './sparse';
export * from './packed';
export * from './coarsening';
export * from './front';
export * from './frontal';
export * from './phase-field';
export * from './stokeslets';
export * from './patch';
export { assembleStencil, prepareStencils, solveStencils } from './weights';
export { evaluateRadial } from './radial';

export function heapBase(): usize {
  return __heap_base;
}
