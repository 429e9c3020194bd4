/** Walks a drawing as a renderer would, and lists what it paints. */
import type { Element } from '@xmldom/xmldom';
import { InputError } from '../../engine/errors';
import type { Transform } from '../../engine/geometry/transform';
import type { Vec2 } from '../../engine/geometry/vector';
import { formatCount } from '../../engine/text';
import type { Ignored } from '../outline/outline-import';
import { transformChain, translation, type Chain } from '../outline/pieces';
import { lengthOf, parseTransform, viewBoxOf, viewportTransform } from './coordinates';
import {
  attribute,
  checkDepth,
  childrenOf,
  hrefOf,
  MAX_SVG_ELEMENTS,
  tooManyElements,
  type SvgDocument,
} from './document';
import { chainsOf } from './shapes';
import { cascade, type Style } from './style';

/** `use` can repeat a long path until it no longer fits in memory. */
const MAX_PIECES = 4 * MAX_SVG_ELEMENTS;

export interface Painted {
  chains: Chain[];
  style: Style;
  /** It shows only inside each of these. */
  clips: readonly Painted[][];
}

interface Context {
  style: Style;
  transform: Transform;
  viewport: Vec2;
  clips: readonly Painted[][];
  depth: number;
  /** The `use` element that draws this one. */
  user?: Element;
}

const GROUPS = new Set(['svg', 'g', 'a', 'switch']);
const ANNOTATIONS = new Set(['text', 'flowRoot', 'image', 'foreignObject']);

export function paintedIn(
  { root, css, find }: SvgDocument,
  transform: Transform,
  viewport: Vec2,
  ignored: Ignored,
): Painted[] {
  const styleOf = cascade(css);
  let [visits, pieces] = [0, 0];

  const clipped = (context: Context): Context => {
    const clip = find(context.style['clip-path'] ?? '');
    if (find(context.style.mask ?? '')) ignored.add('mask');
    if (!clip) return context;
    if (attribute(clip, 'clipPathUnits') === 'objectBoundingBox') {
      ignored.add('clip path in relative units');
      return context;
    }
    const style = styleOf(clip, {});
    const inner = {
      ...context,
      style,
      transform: context.transform.after(parseTransform(style.transform)),
      clips: [],
    };
    return {
      ...context,
      clips: [...context.clips, childrenOf(clip).flatMap((child) => visit(child, inner))],
    };
  };

  const entered = (element: Element, context: Context, user?: Element): Context => {
    const length = (name: string, axis: number): number | undefined =>
      lengthOf(
        (user && /width|height/.test(name) && attribute(user, name)) || attribute(element, name),
        context.viewport[axis],
      );
    const moved = context.transform.after(translation(length('x', 0) ?? 0, length('y', 1) ?? 0));
    if (element.localName === 'use') return { ...context, transform: moved, user: element };
    const size: Vec2 = [
      length('width', 0) ?? context.viewport[0],
      length('height', 1) ?? context.viewport[1],
    ];
    const [, , width, height] = viewBoxOf(element) ?? [0, 0, ...size];
    return {
      ...context,
      transform: moved.after(viewportTransform(element, size)),
      viewport: [width, height],
    };
  };

  const visit = (element: Element, { user, ...outer }: Context): Painted[] => {
    checkDepth(outer.depth);
    if (++visits > MAX_SVG_ELEMENTS) throw tooManyElements();
    const name = element.prefix === root.prefix ? (element.localName ?? '') : '';
    const style = styleOf(element, outer.style);
    if (!name || style.display === 'none' || parseFloat(style.opacity ?? '') === 0) return [];
    if (ANNOTATIONS.has(name)) ignored.add(name);
    const chains = chainsOf(element, outer.viewport);
    const isViewport = (name === 'svg' && element !== root) || (name === 'symbol' && user !== undefined);
    if (!chains && !isViewport && name !== 'use' && !GROUPS.has(name)) return [];
    const context = clipped({
      ...outer,
      style,
      transform: outer.transform.after(parseTransform(style.transform)),
      depth: outer.depth + 1,
    });
    if (chains) {
      if (style.visibility === 'hidden' || style.visibility === 'collapse') return [];
      if ((pieces += chains.flat().length) > MAX_PIECES)
        throw new InputError(
          `It expands to more than ${formatCount(MAX_PIECES)} lines and curves, which is the limit.`,
        );
      return [
        {
          chains: chains
            .filter((chain) => chain.length > 0)
            .map((chain) => transformChain(chain, context.transform)),
          style,
          clips: context.clips,
        },
      ];
    }
    if (name === 'use') {
      const used = find(hrefOf(element));
      if (!used) ignored.add('use of something that is not in the file');
      return used ? visit(used, entered(element, context)) : [];
    }
    const inner = isViewport ? entered(element, context, user) : context;
    const children = childrenOf(element);
    // A switch draws the first child that needs no extension.
    const drawn =
      name === 'switch'
        ? children.filter((child) => !child.hasAttribute('requiredExtensions')).slice(0, 1)
        : children;
    return drawn.flatMap((child) => visit(child, inner));
  };

  return visit(root, { style: {}, transform, viewport, clips: [], depth: 0 });
}
