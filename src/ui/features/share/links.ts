import { useLocalStorage } from '@mantine/hooks';
import { useEffect, useState } from 'react';
import { fragmentOf } from '../../../scene/link';
import type { Scene } from '../../../scene/scene';
import type { Controls } from '../../state/layout';
import { useUi } from '../../state/ui';
import { snapshot } from './snapshot';

/** Every browser opens this many characters. Beyond it the file is offered. */
export const LONGEST_LINK = 32_000;

/** No other computer can reach this copy of the lab. */
export const IS_LOCAL = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(location.hostname);

/** A web address without its query and fragment, if the text is one. */
export function baseOf(text: string): string | undefined {
  const url = /^https?:\/\//i.test(text.trim()) && URL.canParse(text) ? new URL(text) : undefined;
  return url && url.origin + url.pathname;
}

/** Where the user says that a public copy is, for links made on a local one. */
export function usePublicAddress(): [string, (text: string) => void] {
  const [text, setText] = useLocalStorage({
    key: 'meshless-lab-public-address',
    defaultValue: '',
    getInitialValueInEffect: false,
  });
  return [String(text), setText];
}

export interface Link {
  scene: Scene;
  base: string;
  /** Undefined if it would be too long. */
  fragment?: string;
}

/** The link to what is on screen. Undefined while it is being made. */
export function useLink(): Link | undefined {
  const view = useUi((state) => state.view);
  const [given] = usePublicAddress();
  const [made, setMade] = useState<Omit<Link, 'base'>>();
  useEffect(() => {
    let wanted = true;
    const scene = snapshot();
    void fragmentOf(scene, LONGEST_LINK).then((fragment) => wanted && setMade({ scene, fragment }));
    return () => void (wanted = false);
  }, [view]);
  return made && { ...made, base: (IS_LOCAL && baseOf(given)) || location.origin + location.pathname };
}

/** The HTML that shows a link inside another page. */
export function embedCode({ base, fragment, scene }: Link, controls: Controls): string {
  const frame = document.createElement('iframe');
  const attributes = {
    src: `${base}?embed=${controls}${fragment}`,
    title: scene.title ?? 'Meshless Lab',
    width: '100%',
    height: { full: '640', sliders: '520', none: '420' }[controls],
    style: 'border: 0',
    loading: 'lazy',
    allow: 'fullscreen',
  };
  for (const [name, value] of Object.entries(attributes)) frame.setAttribute(name, value);
  return frame.outerHTML;
}
