import { LabError } from '../../../engine/errors';
import { escapeXml, label, pixels, SVG_END, svgStart } from '../../../formats/svg-parts';

const CONTROLS = 'button, input, .mantine-Input-section, .mantine-SegmentedControl-root, .katex-mathml';
/** A coloured box up to this size is taken for the key to a curve. */
const LARGEST_SWATCH = 32;
const MARGIN = 8;

/** The element as a file of its own, with the page's colours and type written out. */
export function standalone(svg: SVGSVGElement, attributes: Record<string, number> = {}): string {
  const style = getComputedStyle(svg);
  const { width, height } = svg.getBoundingClientRect();
  const copy = svg.cloneNode(true) as SVGSVGElement;
  for (const [name, value] of Object.entries({ width, height, ...attributes }))
    copy.setAttribute(name, String(pixels(value)));
  Object.assign(copy.style, { color: style.color, fontFamily: 'Helvetica, Arial, sans-serif' });
  return new XMLSerializer()
    .serializeToString(copy)
    .replace(/var\((--[\w-]+)\)/g, (whole, name: string) => escapeXml(style.getPropertyValue(name)) || whole);
}

/** Word by word where the text wraps. */
function textsOf(node: Text, origin: DOMRect): string[] {
  const range = new Range();
  range.selectNode(node);
  const pieces = node.data.matchAll(range.getClientRects().length > 1 ? /\S+/g : /\S.*\S|\S/g);
  const { color, fontSize, fontWeight, fontStyle } = getComputedStyle(node.parentElement as Element);
  return [...pieces].map(({ 0: text, index }) => {
    range.setStart(node, index);
    range.setEnd(node, index + text.length);
    const { left, top, height } = range.getBoundingClientRect();
    const place = `x="${pixels(left - origin.left)}" y="${pixels(top - origin.top + 0.8 * height)}"`;
    return `<text ${place} fill="${color}" font-size="${fontSize}" font-weight="${fontWeight}" font-style="${fontStyle}">${escapeXml(text)}</text>`;
  });
}

function partsOf(node: Node, origin: DOMRect): string[] {
  if (node instanceof Text) return textsOf(node, origin);
  if (!(node instanceof Element) || node.matches(CONTROLS) || node.getClientRects().length === 0) return [];
  const { left, top, width, height } = node.getBoundingClientRect();
  const [x, y] = [pixels(left - origin.left), pixels(top - origin.top)];
  if (node instanceof SVGSVGElement) return [standalone(node, { x, y })];
  if (node instanceof HTMLSelectElement)
    return [label(x + 8, y + height / 2 + 4, node.selectedOptions.item(0)?.text ?? '', 'start')];
  const box = `x="${x}" y="${y}" width="${pixels(width)}" height="${pixels(height)}"`;
  if (node instanceof HTMLCanvasElement) return [`<image ${box} href="${node.toDataURL()}"/>`];
  const { backgroundColor } = getComputedStyle(node);
  const swatch = Math.max(width, height) <= LARGEST_SWATCH && backgroundColor !== 'rgba(0, 0, 0, 0)';
  return [
    ...(swatch ? [`<rect ${box} fill="${backgroundColor}"/>`] : []),
    ...[...node.childNodes].flatMap((child) => partsOf(child, origin)),
  ];
}

/** The charts within an element, with their titles and keys, laid out as on screen. */
export function regionSvg(region: Element): string {
  const box = region.getBoundingClientRect();
  const origin = new DOMRect(box.left - MARGIN - region.scrollLeft, box.top - MARGIN - region.scrollTop);
  const [ink, paper] = ['--lab-ink', '--lab-panel'].map((name) =>
    getComputedStyle(region).getPropertyValue(name),
  );
  const start = svgStart(region.scrollWidth + 2 * MARGIN, region.scrollHeight + 2 * MARGIN, ink, paper);
  return `${start}${partsOf(region, origin).join('\n')}\n${SVG_END}`;
}

/** The least element that holds all the charts in the drawer, and what stands beside each. */
export function chartsInDrawer(): Element {
  const plots = [...document.querySelectorAll('.drawer :is(svg[class^=plot], canvas)')];
  let region = plots.at(0)?.parentElement?.parentElement;
  while (region && !plots.every((plot) => region?.contains(plot))) region = region.parentElement;
  if (!region) throw new LabError('The open drawer holds no chart.');
  // A title or a key lies in the same column.
  while (region.parentElement?.clientWidth === region.clientWidth && !region.parentElement.matches('.drawer'))
    region = region.parentElement;
  return region;
}
