// What the first picture can do without, in one download.
export { Inspector } from '../inspector/Inspector';
export { StencilOverlay } from '../inspector/StencilOverlay';
export { BoundaryLayers } from './BoundaryLayers';
export { Marks } from './Marks';
export { Notices } from './Notices';
export { Pointing } from './Pointing';
export { ViewTools } from './ViewTools';
