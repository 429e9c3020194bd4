import { useEffect } from 'react';
import { create } from 'zustand';
import type { Scene } from '../../../scene/scene';
import { currentScene, setKeys, useGesture, useScene } from '../../state/scene';

/** The spacing of the unfitted cloud on screen, if it is the same everywhere and not that of a preview. */
export const useCloudSpacing = create<{ spacing?: number }>(() => ({}));

/** A spacing that follows from a node count changes with the area of the shape, and so does the cloud. */
export const isFrozen = ({ nodes }: Scene): boolean =>
  nodes?.spacing !== undefined && nodes.count === undefined;

export const freeze = (spacing: number): void =>
  setKeys({ 'nodes.spacing': spacing, 'nodes.count': undefined });

/** Freezes a cloud of the default size as soon as its shape is dragged, within the same undo step. */
export function useFreezeOnDrag(): void {
  useEffect(
    () =>
      useScene.subscribe(({ scene }, before) => {
        if (scene.domain === before.scene.domain || useGesture.getState().gesture !== 'drag') return;
        // The history pauses only after the first edit of a drag has been announced.
        queueMicrotask(() => {
          const [{ nodes }, { spacing }] = [currentScene(), useCloudSpacing.getState()];
          if (spacing && nodes?.spacing === undefined && nodes?.count === undefined) freeze(spacing);
        });
      }),
    [],
  );
}
