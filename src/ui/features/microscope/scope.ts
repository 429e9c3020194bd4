import { useEffect } from 'react';
import { create } from 'zustand';
import type { Backdrop } from '../../../engine/microscope/fields';
import type { Specimen } from '../../../engine/microscope/specimen';
import { frameOf, type Frame } from './lens';

/** What a panel adds to the picture. Arrays have one entry per node. */
export interface Decor {
  backdrop?: Backdrop;
  /** Drawn in place of the stencil's own weights; with `null`, none are. */
  weights?: ArrayLike<number> | null;
  /** Drawn as left out. By default, the nodes whose weight is 0. */
  hollow?: readonly boolean[];
  /** From 0 to 1. */
  halos?: ArrayLike<number>;
  /** In place of the weights' values. */
  labels?: readonly string[];
  caption?: string;
}

interface Scope {
  open: boolean;
  specimen?: Specimen;
  /** The specimen as it was loaded. */
  home?: Specimen;
  frame: Frame;
  title: string;
  /** The listed stencil that it started as, if any. */
  classic?: string;
  /** Earlier nodes and centres, for undo. */
  past: readonly Pick<Specimen, 'nodes' | 'center'>[];
  tab: string;
  selected?: number;
  decor: Decor;
  /** The largest size of the backdrop among the nodes. */
  peak?: number;
}

const MOST_UNDO_STEPS = 100;

/** The microscope is a bench of its own: nothing done on it changes the scene. */
export const useScope = create<Scope>(() => ({
  open: false,
  frame: { middle: [0, 0, 0], radius: 1 },
  title: '',
  past: [],
  tab: 'weights',
  decor: {},
}));

export function load(specimen: Specimen, title: string, classic?: string): void {
  useScope.setState({
    open: true,
    frame: frameOf(specimen),
    specimen,
    home: specimen,
    title,
    classic,
    past: [],
    selected: undefined,
  });
}

export const close = (): void => useScope.setState({ open: false });

export function change(changes: Partial<Specimen>): void {
  useScope.setState(({ specimen }) => ({ specimen: specimen && { ...specimen, ...changes } }));
}

/** Call it before the nodes change: a whole drag is one step. */
export function remember(): void {
  useScope.setState(({ specimen, past }) => ({
    past: specimen
      ? [...past.slice(-MOST_UNDO_STEPS), { nodes: specimen.nodes, center: specimen.center }]
      : past,
  }));
}

export function undo(): void {
  const { past } = useScope.getState();
  useScope.setState({ past: past.slice(0, -1), selected: undefined });
  change(past.at(-1) ?? {});
}

export const setFrame = (frame: Frame): void => useScope.setState({ frame });
export const selectNode = (selected: number | undefined): void => useScope.setState({ selected });

/** Keep its identity stable. */
export function useDecor(decor: Decor): void {
  useEffect(() => {
    useScope.setState({ decor });
    return () => useScope.setState({ decor: {} });
  }, [decor]);
}
