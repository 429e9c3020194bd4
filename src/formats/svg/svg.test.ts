import fc from 'fast-check';
import { expect, test } from 'vitest';
import { domainOf } from '../../engine/geometry/build-domain';
import { load, look, measure, svg } from '../testing';

const { PI } = Math;
const LINES = 'fill="none" stroke="black"';
const rect = (x, y, side, more = '') => `<rect x="${x}" y="${y}" width="${side}" height="${side}" ${more}/>`;
const NESTED = 'M0 0h30v30h-30z M5 5h20v20h-20z M10 10h10v10h-10z';

test.each([
  ['a rounded rectangle', '<rect width="20" height="10" rx="2"/>', 200 - 16 + 4 * PI],
  [
    'a skewed ellipse',
    '<ellipse rx="4" ry="2" transform="translate(50,50) skewX(40) rotate(20) scale(2 -1)"/>',
    16 * PI,
  ],
  [
    'a mirrored half disc on a square',
    '<path d="M0 0a5 5 0 0 1 10 0v10h-10z" transform="matrix(-1 0 0 1 50 50)"/>',
    100 + 12.5 * PI,
  ],
  ['a parabolic segment', '<path d="M0 0Q5 10 10 0"/>', 100 / 3],
  ['lengths with units', '<rect width="1in" height="50%"/>', 96 * 50],
  ['an island in an even-odd hole', `<path fill-rule="evenodd" d="${NESTED}"/>`, 600],
  ['loops that wind the same way', `<path d="${NESTED}"/>`, 900],
  ['overlapping fills', rect(0, 0, 10) + rect(5, 5, 10), 175],
  ['nested strokes', `<path ${LINES} d="${NESTED}"/>`, 600],
  ['crossing strokes with a hole', rect(0, 0, 10, LINES) + rect(5, 5, 10, LINES) + rect(1, 1, 2, LINES), 171],
  [
    'loose fragments',
    '<g stroke="red"><line x2="10"/><path d="M0 10H10.001"/><line y1="10"/><path d="M10 0V10"/><line x2="10"/></g>',
    100,
  ],
  [
    'a symbol used twice',
    '<symbol id="s" viewBox="0 0 1 1"><rect width="1" height="1"/></symbol><use href="#s" width="4" height="9"/><use xlink:href="#s" x="50" width="2" height="2"/>',
    20,
  ],
  [
    'hidden elements and definitions',
    `<defs>${rect(0, 0, 50)}</defs><g style="display:none">${rect(0, 0, 40)}</g>${rect(0, 0, 30, 'fill-opacity="0"')}${rect(0, 0, 3)}`,
    9,
  ],
  [
    'CSS by specificity',
    `<style>/* } */ #a{fill:red} g > rect, .b{fill:none} @media print{rect{fill:red}}</style><g>${rect(0, 0, 2, 'id="a"')}${rect(0, 0, 9, 'fill="red"')}</g>${rect(20, 0, 3, 'class="c b" style="fill:blue"')}`,
    13,
  ],
  [
    'a clipped fill',
    `<clipPath id="c"><circle r="4"/></clipPath><g clip-path="url(#c)">${rect(0, 0, 10)}</g>`,
    4 * PI,
  ],
  ['a shape on white paper', rect(0, 0, 100, 'fill="#FFF"') + rect(5, 5, 10), 100],
])('the area of %s is the area that it shows', async (_, body, area) => {
  expect((await measure('a.svg', svg(body))) / area).toBeCloseTo(1, 4);
});

test('the top of the page has the greater y', async () => {
  expect((await look('a.svg', svg(rect(10, 0, 20)))).bounds).toEqual({ min: [10, 80], max: [30, 100] });
});

test('white paint can be kept, cut out or taken alone', async () => {
  const file = svg(rect(0, 0, 10) + rect(1, 1, 4, 'fill="white"') + rect(2, 2, 1));
  const areas = await Promise.all(
    [undefined, 'dark', 'light'].map((region) => measure('a.svg', file, { region })),
  );
  expect(areas).toEqual([100, 85, 15]);
  expect((await look('a.svg', file)).warnings.join()).toMatch(/1 white shape/);
});

test('a circle under any affine map keeps its exact boundary', async () => {
  const entry = fc.integer({ min: -20, max: 20 });
  const matrices = fc.tuple(entry, entry, entry, entry).filter(([a, b, c, d]) => a * d !== b * c);
  const property = fc.asyncProperty(matrices, async ([a, b, c, d]) => {
    const domain = domainOf(
      (await load('a.svg', svg(`<circle r="1" transform="matrix(${a} ${b} ${c} ${d} 0 0)"/>`, ''))).shape,
    );
    const [x, y] = domain.snap(3, domain.facets.corner(3, 0)).point;
    expect(Math.hypot(d * x + c * y, b * x + a * y) / Math.abs(a * d - b * c)).toBeCloseTo(1, 9);
    expect(domain.measure / Math.abs(a * d - b * c)).toBeCloseTo(PI, 4);
  });
  await fc.assert(property, { seed: 1, numRuns: 20 });
});

test('text is ignored and an open line is pointed out', async () => {
  const { warnings, gaps } = await load(
    'a.svg',
    svg(`${rect(0, 0, 10, LINES)}<text>hi</text><path ${LINES} d="M20 100h5"/>`),
  );
  expect(warnings).toEqual(['Ignored: text (1).', 'Ignored 1 open line, from (20, 0) to (25, 0).']);
  expect(gaps).toEqual([20, 0, 0, 25, 0, 0]);
});

test('entities from the document type are expanded', async () => {
  const file = `<!DOCTYPE svg [<!ENTITY off "fill:none">]>${svg(rect(0, 0, 9, 'style="&off;"') + rect(0, 0, 2))}`;
  expect(await measure('a.svg', file)).toBe(4);
});

test('a drawing that expands past a million elements, or uses itself, is refused', async () => {
  const levels = Array.from(
    { length: 9 },
    (_, k) => `<g id="g${k + 1}">${`<use href="#g${k}"/>`.repeat(10)}</g>`,
  );
  await expect(load('a.svg', svg(rect(0, 0, 1, 'id="g0"') + levels.join('')))).rejects.toThrow(
    /1,000,000 elements/,
  );
  await expect(load('a.svg', svg('<g id="g"><use href="#g"/></g>'))).rejects.toThrow(/refer to themselves/);
});

test('a drawing that is cut short between two elements says so', async () => {
  await expect(load('a.svg', svg(rect(0, 0, 1)).replace('</svg>', ''))).rejects.toThrow(/cut short/);
});
