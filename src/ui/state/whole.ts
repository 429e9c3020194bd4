import { create } from 'zustand';
import type { Scene } from '../../scene/scene';

/** While only a part of a scene is being edited, such as a solid's profile, this puts the part back for saving. */
export const useWhole = create<{ wholeOf?: (part: Scene) => Scene }>(() => ({}));

export const wholeScene = (scene: Scene): Scene => useWhole.getState().wholeOf?.(scene) ?? scene;
