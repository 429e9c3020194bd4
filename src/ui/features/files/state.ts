import { create } from 'zustand';
import type importGeometry from '../../../../workers/queries/import-file';
import type { FileOptions } from '../../../engine/geometry/file-options';
import type { Scene } from '../../../scene/scene';
import type { AnswerOf } from '../../engine/client';
import { useScene } from '../../state/scene';
import type { Base, Placement } from './placement';

/** A geometry file as it was read. */
export interface Reading {
  file: File;
  options: FileOptions;
  found: AnswerOf<typeof importGeometry> & { fileName: string };
}

export interface Report extends Reading {
  base: Base;
  placement: Placement;
  /** The scene that resulted. The report stands for as long as that is the current one. */
  scene: Scene;
}

interface FilesState {
  busy: boolean;
  report?: Report;
  /** Open geometry, which waits for leave to close its gaps. */
  leaking?: Reading;
  /** A scene, with what has been supplied so far of the files that it names. */
  waiting?: { files: File[]; missing: string[] };
}

export const useFiles = create<FilesState>(() => ({ busy: false }));

export function useReport(): Report | undefined {
  const scene = useScene((state) => state.scene);
  return useFiles(({ report }) => (report?.scene === scene ? report : undefined));
}
