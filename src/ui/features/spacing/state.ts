import { create } from 'zustand';
import type { MeasureName } from '../../../engine/nodes/quality/measures';
import type { Attractor, SpacingImage, Stroke } from '../../../engine/nodes/spacing-options';
import { useLab } from '../../state/lab';
import { currentScene, setKey, useScene } from '../../state/scene';
import { useUi } from '../../state/ui';

export type Subject = 'solution' | 'spacing' | 'stipple' | MeasureName;

export const TOOLS = { refine: 'refine-brush', coarsen: 'coarsen-brush', attractor: 'attractor' };

interface SpacingState {
  /** What the user chose to see in the Nodes step. */
  chosen?: Subject;
  /** The brush's radius in pixels, and the factor by which one stroke refines or coarsens. */
  brushSize: number;
  brushStrength: number;
  /** Of the spacing that is drawn as a field. */
  expected?: number;
}

export const useSpacingState = create<SpacingState>(() => ({ brushSize: 60, brushStrength: 2 }));

// Each scene opens on what suits it.
useUi.subscribe(
  ({ opened }, before) => opened !== before.opened && useSpacingState.setState({ chosen: undefined }),
);

export const chooseSubject = (chosen: Subject | undefined): void => useSpacingState.setState({ chosen });

interface Sources {
  brush?: Stroke[];
  attractors?: Attractor[];
  image?: SpacingImage;
}

export const currentSources = (): Sources => (currentScene().nodes ?? {}) as Sources;

export const useSource = <Key extends keyof Sources>(key: Key): Sources[Key] =>
  useScene(({ scene }) => scene.nodes?.[key] as Sources[Key]);

/** Replaces one attractor, or without a replacement removes it. */
export function setAttractor(index: number, ...replacement: Attractor[]): void {
  const attractors = (currentSources().attractors ?? []).toSpliced(index, 1, ...replacement);
  setKey('nodes.attractors', attractors.length > 0 ? attractors : undefined);
}

export const addAttractor = (attractor: Attractor): void => setAttractor(Infinity, attractor);

/** What the picture shows. A spacing that is too fine to run is shown in place of the nodes that it cannot have. */
export function useSubject(): Subject {
  const step = useUi((state) => state.step);
  const chosen = useSpacingState((state) => state.chosen);
  const hasImage = useSource('image') !== undefined;
  const tooFine = useLab(
    ({ error, halted }) => halted === 'too-large' || error?.remedy?.set['nodes.count'] !== undefined,
  );
  const usual = hasImage && (step === 'nodes' || step === 'domain') ? 'stipple' : 'solution';
  if (step !== 'nodes') return usual;
  return tooFine ? 'spacing' : (chosen ?? usual);
}
