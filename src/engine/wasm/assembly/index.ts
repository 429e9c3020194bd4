export * from './neighbours';
export * from './sparse';
export * from './packed';
export * from './coarsening';
export * from './front';
export * from './frontal';
<<<<<<< Updated upstream
export * from './phase-field';
export * from './stokeslets';
=======
export * from './patch';
>>>>>>> Stashed changes
export { assembleStencil, prepareStencils, solveStencils } from './weights';
export { evaluateRadial } from './radial';

export function heapBase(): usize {
  return __heap_base;
}
