import type { Viewer } from '../../viewer/viewer';
import type { Shown } from './shown';

/** The viewer of the main picture and what its colours stand for, for what lies outside the viewport, such as links and exports. */
export const mainViewer: { current?: Viewer; shown?: Shown } = {};
