// The steps' forms, in one download.
export { DomainStep } from './DomainStep';
export { EquationStep } from './EquationStep';
export { NodesStep, SolveStep, StencilsStep } from './MethodSteps';
export { Parameters } from './Parameters';
