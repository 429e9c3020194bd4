import { describe, expect, test } from 'vitest';
import { GRID, LEDNICER, load, look, measure, SELIG, square, table } from '../testing';

const HEADED = [['x', 'y', 'flag'], ...GRID];
const POINTS = GRID.map(([x, y]) => [x, y]);
const CLEAN = { type: 'nodes', points: POINTS, boundary: [...GRID.keys()].filter((k) => GRID[k][2]) };
const shapeOf = async (content, options = {}) => (await load('a.csv', content, options)).shape;
const commas = (text) => text.replaceAll('.', ',');

describe('node tables', () => {
  test.each([
    ['commas', table(HEADED)],
    ['aligned spaces', table(HEADED, '   ').replace(/^/gm, '  ')],
    ['semicolons and decimal commas', commas(table(HEADED, ';'))],
    ['spaces, decimal commas and no header', commas(table(GRID, ' '))],
    ['quoted decimal commas', table(HEADED.map((row) => row.map((cell) => `"${commas(String(cell))}"`)))],
    ['UTF-16 and tabs', Buffer.from(`\ufeff${table(HEADED, '\t').replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['old Mac line ends', table(HEADED).replaceAll('\n', '\r')],
    ['a Windows title row', Buffer.from(`Nœuds été, run 3, 2024, 5\n\n${table(HEADED)}`, 'latin1')],
    ['blank rows and trailing separators', table(HEADED).replaceAll('\n', ',,\n,,,\n\n')],
    ['a header in a comment, with units', `# X[mm] Y[mm] boundary\n${table(GRID, ' ')}`],
    ['a row of units', table([HEADED[0], ['mm', 'mm', '-'], ...GRID])],
    ['a line of counts', `25 2\n${table(GRID, ' ')}`],
    ['row numbers and no header', table(GRID.map((row, k) => [k + 1, ...row]))],
    [
      'other columns in another order',
      table([
        ['weight', 'kind', 'pos_y', 'pos_x'],
        ...GRID.map(([x, y, flag]) => [0.04, flag ? 'wall' : 'interior', y, x]),
      ]),
    ],
    ['words and no header', table(GRID.map(([x, y, flag]) => [x, y, flag ? 'TRUE' : 'FALSE', 0.04]))],
    ['1 for interior', table([HEADED[0], ...GRID.map(([x, y, flag]) => [x, y, 1 - flag])])],
    ['a constant z', table([['x', 'y', 'z', 'flag'], ...GRID.map(([x, y, flag]) => [x, y, 0, flag])])],
    [
      'true minus signs and Fortran exponents',
      table(GRID.map(([x, y, flag]) => [x.toExponential().replace('e', 'D').replace(/^-/, '−'), y, flag])),
    ],
  ])('with %s give the clean file’s nodes', async (_, content) => {
    expect(await shapeOf(content)).toEqual(CLEAN);
  });

  test('normals are found with or without a header, and mark the boundary', async () => {
    const rows = GRID.map(([x, y, flag]) => [x, y, 0.6 * flag, 0.8 * flag]);
    const expected = { ...CLEAN, normals: CLEAN.boundary.map(() => [0.6, 0.8]) };
    expect(await shapeOf(table([['x', 'y', 'n_x', 'n_y'], ...rows]))).toEqual(expected);
    expect(await shapeOf(table(rows))).toEqual(expected);
  });

  test('the layers of a 3D grid are not taken for flags, and `columns` overrules the guess', async () => {
    const layers = [0, 1, 2].flatMap((z) => POINTS.map((point) => [...point, z]));
    expect((await shapeOf(table(layers))).points).toEqual(layers);
    expect((await shapeOf(table(GRID), { columns: ['x', 'y', 'z'] })).points).toEqual(GRID);
  });

  test('1,500 is thousands beside 0.25, and otherwise a fraction with a warning', async () => {
    expect((await shapeOf('1,500;0.25\n0;0\n1;0', { as: 'nodes' })).points[0]).toEqual([1500, 0.25]);
    const { shape, warnings } = await load('a.csv', '1,500;2\n0;0\n1;0', { as: 'nodes' });
    expect(shape.points[0]).toEqual([1.5, 2]);
    expect(warnings[0]).toMatch(/decimal comma/);
  });

  test.each([
    ['a word among the numbers', 'x,y\n0,0\n1,oops\n1,1\n0,1', /line 3 has "oops" where a number for y/],
    ['a damaged first row', 'x,y\n#N/A,0\n1,0\n1,1\n0,1', /line 2 has "#N\/A"/],
    ['a last row cut short', 'x,y\n0,0\n1,0\n1,1\n0.5', /line 5 has nothing/],
    ['decimal commas between commas', commas(table([['x', 'y'], ...POINTS])), /decimal commas/],
    ['the same with no header', commas(table(POINTS)), /decimal commas/],
    ['points in columns', table([POINTS.map(([x]) => x), POINTS.map(([, y]) => y)]), /a row of its own/],
    ['no numbers', 'hello\nworld', /no rows of two or more numbers/],
  ])('with %s name the cause', async (_, content, cause) => {
    await expect(shapeOf(content)).rejects.toThrow(cause);
  });
});

describe('outlines', () => {
  const [outer, inner] = [square(0, 0, 4), square(1, 1, 1)];
  const unclosed = (loop) => loop.slice(0, -1);

  test('rows that trace a boundary are an outline, rows that fill a region are nodes, and `as` overrules', async () => {
    expect(await look('a.csv', table(unclosed(outer)))).toMatchObject({ kind: 'outline', measure: 16 });
    expect(await look('a.csv', table(POINTS))).toMatchObject({ kind: 'nodes', measure: null, nodes: 25 });
    expect((await shapeOf(table(outer), { as: 'nodes' })).type).toBe('nodes');
    expect(await measure('a.csv', '0 0\n3 3\n3 0\n0 1', { as: 'outline' })).toBeCloseTo(3.75, 6);
  });

  test.each([
    ['returning to its start', table([...outer, ...inner])],
    ['a blank row', `${table(unclosed(outer))}\n${table(unclosed(inner))}`],
    [
      'a loop column',
      table([
        ['loop', 'x', 'y'],
        ...[outer, inner].flatMap((loop, k) => unclosed(loop).map((point) => [k, ...point])),
      ]),
    ],
  ])('a loop ends by %s', async (_, content) => {
    expect(await measure('a.csv', content)).toBe(15);
  });

  test('a stray blank row does not split an outline', async () => {
    expect(await measure('a.csv', '0 0\n2 -1\n4 0\n\n4 1\n2 2\n0 1')).toBe(8);
  });

  test('Selig’s and Lednicer’s orders give the same airfoil', async () => {
    for (const file of [SELIG, LEDNICER]) expect(await measure('a.dat', file)).toBeCloseTo(0.05625, 12);
  });

  test('titles and notes that hold numbers are not points', async () => {
    expect(
      await measure('a.dat', `${SELIG.replace('mod', '12 %')}\nSmoothed in 1998 to 4 digits\n`),
    ).toBeCloseTo(0.05625, 12);
  });

  test('a Lednicer file that is cut short says so', async () => {
    await expect(load('a.dat', LEDNICER.replace(/.*\n$/, ''))).rejects.toThrow(
      /announces 4 \+ 4 airfoil points and holds 7/,
    );
  });
});
