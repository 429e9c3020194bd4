import type { ComponentType } from 'react';
import type { NodeReport } from '../engine/picture/node-report';
import type { Selected } from './state/shapes';
import type { StepId } from './state/ui';

/** Something the user can ask for by name, from a button or from the keyboard. */
export interface Action {
  label: string;
  /** Such as `mod+Z`, `shift+ArrowLeft` or `Delete`. */
  keys?: readonly string[];
  enabled?(): boolean;
  run(): void;
}

/** A chart, or other wide content, for the drawer under the picture. */
export interface Drawer {
  id: string;
  label: string;
  /** Usually `lazy(() => import(…))`. It fills the drawer. */
  component: ComponentType;
  /** `full` covers the picture. */
  size?: 'tall' | 'full';
}

/** What a folder in `features` adds to the page. Each component decides for itself when it has nothing to show. */
export interface Feature {
  /** Lower comes first. By default 50. */
  rank?: number;
  /** Below a step's main controls. */
  panels?: Partial<Record<StepId, ComponentType>>;
  /** Buttons in the strip over the picture. */
  tools?: ComponentType;
  /** Mounted over the canvas, for layers, SVG and pointer tools. */
  overlay?: ComponentType;
  /** A bar between the picture and the drawer. */
  footer?: ComponentType;
  /** In the inspector, under a node's or a boundary part's heading. */
  nodeInspector?: ComponentType<{ report: NodeReport }>;
  boundaryInspector?: ComponentType<{ part: string }>;
  /** At the top of the selected shape's form. */
  shapeForm?: ComponentType<Selected>;
  /** At the left of the top bar: ways into other scenes. */
  doors?: ComponentType;
  /** A column beside the whole lab. */
  aside?: ComponentType;
  /** At the right of the top bar. */
  topBar?: ComponentType;
  drawers?: readonly Drawer[];
  actions?: readonly Action[];
}
