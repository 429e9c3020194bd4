import { DOMParser, type Element } from '@xmldom/xmldom';
import { InputError } from '../../engine/errors';
import { formatCount, quote } from '../../engine/text';

export const MAX_SVG_ELEMENTS = 1_000_000;
const MAX_DEPTH = 200;
const MAX_ENTITY_GROWTH = 20e6;

export interface SvgDocument {
  root: Element;
  /** The text of its style sheets. */
  css: string;
  /** The element that `#id` or `url(#id)` names. */
  find(reference: string): Element | undefined;
}

export const attribute = (element: Element, name: string): string => element.getAttribute(name) ?? '';
export const hrefOf = (element: Element): string =>
  attribute(element, 'href') ||
  (Array.from(element.attributes).find(({ localName }) => localName === 'href')?.value ?? '');

export function childrenOf(element: Element): Element[] {
  const children: Element[] = [];
  for (let child = element.firstChild; child; child = child.nextSibling)
    if (child.nodeType === child.ELEMENT_NODE) children.push(child as Element);
  return children;
}

export function tooManyElements(): InputError {
  return new InputError(
    `It expands to more than ${formatCount(MAX_SVG_ELEMENTS)} elements, which is the limit.`,
  );
}

export function checkDepth(depth: number): void {
  if (depth > MAX_DEPTH)
    throw new InputError(`Its elements refer to themselves, or are nested more than ${MAX_DEPTH} deep.`);
}

/** Illustrator keeps namespaces and styles in entities. They are expanded once, never recursively. */
function expandEntities(text: string): string {
  const entities = new Map(
    Array.from(text.matchAll(/<!ENTITY\s+(\w+)\s+"([^"&<]*)"/g), ([, name, value]) => [name, value]),
  );
  if (entities.size === 0) return text;
  let growth = 0;
  return text.replace(/&(\w+);/g, (whole, name: string) => {
    const value = entities.get(name) ?? whole;
    if ((growth += value.length) > MAX_ENTITY_GROWTH)
      throw new InputError(`Its entities expand to more than ${MAX_ENTITY_GROWTH / 1e6} MB.`);
    return value;
  });
}

function parseXml(text: string): Element | null {
  // A declaration is only legal at the very start, and has done its work once the text is decoded.
  const xml = expandEntities(text).replace(/^(\s*)<\?xml\s[^>]*>/, '$1');
  try {
    const xmlns = { xlink: 'http://www.w3.org/1999/xlink' };
    return new DOMParser({ onError: () => undefined, xmlns }).parseFromString(xml, 'text/xml')
      .documentElement;
  } catch (error) {
    const { message, locator } = error as Error & { locator?: { lineNumber?: number } };
    const place = locator?.lineNumber ? ` near line ${locator.lineNumber}` : '';
    throw new InputError(`It is cut short or is not well-formed XML${place}: ${quote(message)}.`);
  }
}

export function parseSvg(text: string): SvgDocument {
  let tags = 0;
  for (const opening = /<[a-z]/gi; opening.test(text);)
    if (++tags > MAX_SVG_ELEMENTS) throw tooManyElements();
  const root = parseXml(text);
  if (root?.localName !== 'svg') throw new InputError('It is not SVG: it has no <svg> element at its root.');
  if (root.firstChild && !/<\/(\w+:)?svg\s*>/.test(text))
    throw new InputError('It is cut short: it has no closing </svg>.');

  const ids = new Map<string, Element>();
  let css = '';
  const index = (element: Element, depth: number): void => {
    checkDepth(depth);
    const id = attribute(element, 'id');
    if (id && !ids.has(id)) ids.set(id, element);
    if (element.localName === 'style') css += `${element.textContent}\n`;
    for (const child of childrenOf(element)) index(child, depth + 1);
  };
  index(root, 0);
  const find = (reference: string): Element | undefined =>
    ids.get(/^(?:url\(\s*["']?)?#([^"')]+)/.exec(reference.trim())?.[1] ?? '');

  // Sizes are remembered, so that a drawing too large is refused before anything is expanded.
  const sizes = new Map<Element, number>();
  const sizeOf = (element: Element, depth: number): number => {
    checkDepth(depth);
    const used = element.localName === 'use' ? find(hrefOf(element)) : undefined;
    const size =
      sizes.get(element) ??
      (used ? [used] : childrenOf(element)).reduce((sum, child) => sum + sizeOf(child, depth + 1), 1);
    sizes.set(element, size);
    return size;
  };
  if (sizeOf(root, 0) > MAX_SVG_ELEMENTS) throw tooManyElements();
  return { root, css, find };
}
