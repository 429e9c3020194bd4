import type { Viewer } from '../../viewer/viewer';

/** The viewer of the main picture, for what lies outside the viewport, such as links and exports. */
export const mainViewer: { current?: Viewer } = {};
