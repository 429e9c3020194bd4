import { create } from 'zustand';

export const CONTROLS = ['full', 'sliders', 'none'] as const;
export type Controls = (typeof CONTROLS)[number];

// Unit tests load the stores without a window.
const query = new URLSearchParams(globalThis.location?.search);

/** A page inside another is a guest: it neither reads nor writes the visitor's autosave. */
export const EMBEDDED = query.has('embed') || globalThis.self !== globalThis.top;

/** The controls that the address allows. */
export const ALLOWED: Controls = CONTROLS.find((name) => name === query.get('embed')) ?? 'full';

/** The theme that the address asks for, in place of the visitor's. */
export const THEME = (['light', 'dark'] as const).find((name) => name === query.get('theme'));

export const useLayout = create(() => ({
  presenting: ALLOWED === 'full' && query.has('present'),
  /** The browser has a copy of the whole lab. */
  offline: false,
}));

export const setPresenting = (presenting: boolean): void => useLayout.setState({ presenting });

export const useControls = (): Controls => useLayout(({ presenting }) => (presenting ? 'sliders' : ALLOWED));
