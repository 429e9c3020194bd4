/** The part of CSS that drawings use: type, class and id selectors, with descendants and children. */
import type { Element } from '@xmldom/xmldom';
import { attribute } from './document';

const INHERITED = [
  'fill',
  'fill-rule',
  'fill-opacity',
  'stroke',
  'stroke-opacity',
  'clip-rule',
  'visibility',
  'color',
] as const;
const OWN = ['display', 'opacity', 'clip-path', 'mask', 'transform'] as const;

export type Style = Partial<Record<(typeof INHERITED | typeof OWN)[number], string>>;

interface Declaration {
  property: string;
  value: string;
  important: boolean;
}

interface Rule {
  /** Compound selectors and `>` signs, the subject last. */
  steps: string[];
  specificity: number;
  declarations: Declaration[];
}

function declarationsOf(block: string): Declaration[] {
  return block.split(';').flatMap((text) => {
    const colon = text.indexOf(':');
    const [value, priority] = text.slice(colon + 1).split('!');
    return colon < 0
      ? []
      : [
          {
            property: text.slice(0, colon).trim().toLowerCase(),
            value: value.trim(),
            important: priority !== undefined,
          },
        ];
  });
}

const simpleParts = (compound: string): string[] => compound.match(/[.#]?[^.#*>]+/g) ?? [];

function rulesOf(css: string): Rule[] {
  const rules: Rule[] = [];
  let [depth, head, text] = [0, '', ''];
  for (const token of css.replace(/\/\*[^]*?(\*\/|$)/g, '').split(/([{}])/)) {
    if (token === '{' && depth++ === 0) head = text.slice(text.lastIndexOf(';') + 1).trim();
    else if (token === '}' && depth > 0 && --depth === 0 && !head.startsWith('@')) {
      for (const selector of head.split(',')) {
        const steps = selector.match(/>|[^\s>]+/g) ?? [];
        const specificity = steps
          .flatMap(simpleParts)
          .reduce((sum, [sign]) => sum + (sign === '#' ? 1e6 : sign === '.' ? 1e3 : 1), 0);
        if (steps.length > 0) rules.push({ steps, specificity, declarations: declarationsOf(text) });
      }
    }
    text = token;
  }
  return rules.sort((a, b) => a.specificity - b.specificity);
}

function namesOf(element: Element): string[] {
  const classes = attribute(element, 'class').split(/\s+/);
  return [element.localName ?? '', `#${attribute(element, 'id')}`, ...classes.map((name) => `.${name}`)];
}

const parentOf = ({ parentNode }: Element): Element | undefined =>
  parentNode && parentNode.nodeType === parentNode.ELEMENT_NODE ? (parentNode as Element) : undefined;

function matches(element: Element, steps: readonly string[]): boolean {
  let at: Element | undefined = element;
  let adjacent = true;
  for (const step of steps.toReversed()) {
    if (step === '>') {
      adjacent = true;
      continue;
    }
    const fits = (candidate: Element): boolean =>
      simpleParts(step).every((part) => namesOf(candidate).includes(part));
    while (at && !adjacent && !fits(at)) at = parentOf(at);
    if (!at || !fits(at)) return false;
    [at, adjacent] = [parentOf(at), false];
  }
  return true;
}

/** Gives an element's style from that of the element it is drawn in. */
export function cascade(css: string): (element: Element, parent: Style) => Style {
  const rules = rulesOf(css);
  // Each rule is filed under one name that its subject must have.
  const byName = new Map<string, number[]>();
  rules.forEach(({ steps }, index) => {
    const name = simpleParts(steps[steps.length - 1]).at(-1) ?? '*';
    byName.set(name, [...(byName.get(name) ?? []), index]);
  });
  return (element, parent) => {
    const candidates = ['*', ...namesOf(element)]
      .flatMap((name) => byName.get(name) ?? [])
      .sort((a, b) => a - b);
    const declared = [
      ...candidates.flatMap((index) =>
        matches(element, rules[index].steps) ? rules[index].declarations : [],
      ),
      ...declarationsOf(attribute(element, 'style')),
    ].sort((a, b) => +a.important - +b.important);
    const own = (name: string): string =>
      declared.findLast(({ property }) => property === name)?.value ?? attribute(element, name).trim();
    const style: Style = {};
    for (const name of OWN) style[name] = own(name) || undefined;
    for (const name of INHERITED)
      style[name] =
        own(name)
          .toLowerCase()
          .replace(/^inherit$/, '') || parent[name];
    return style;
  };
}

/** Red, green, blue and alpha from 0 to 1, for the colours that can be white or clear. */
function channelsOf(colour: string): number[] {
  if (colour === 'none' || colour === 'transparent') return [0, 0, 0, 0];
  if (colour === 'white') return [1, 1, 1];
  const hex = /^#([\da-f]{3,8})$/.exec(colour)?.[1];
  if (hex)
    return (hex.match(hex.length > 4 ? /../g : /./g) ?? []).map(
      (digits) => parseInt(digits, 16) / (16 ** digits.length - 1),
    );
  const numbers = /^rgba?\(/.test(colour) ? (colour.match(/[\d.]+%?/g) ?? []) : [];
  return numbers.map((text, k) => parseFloat(text) / (text.endsWith('%') ? 100 : k < 3 ? 255 : 1));
}

/** How a fill or stroke looks on paper. Only white counts as light. */
export function toneOf(style: Style, paint: 'fill' | 'stroke'): 'dark' | 'light' | undefined {
  const given = style[paint] ?? (paint === 'fill' ? 'black' : 'none');
  const [red = 0, green = 0, blue = 0, alpha = 1] = channelsOf(
    given === 'currentcolor' ? (style.color ?? '') : given,
  );
  if (alpha === 0 || parseFloat(style[`${paint}-opacity`] ?? '') === 0) return undefined;
  return Math.min(red, green, blue) > 0.95 ? 'light' : 'dark';
}
