import fc from 'fast-check';
import katex from 'katex';
import { describe, expect, test } from 'vitest';
import { InputError } from '../errors';
import { derivative, laplacian } from './calculus';
import { Field, readExpression, SPACE_TIME } from './field';
import { parse } from './parse';
import { toTex } from './tex';

const field = (text, scope = {}) =>
  new Field(readExpression(text, new Map(Object.entries(scope)), SPACE_TIME, 'problem.source'));
const tex = (text) => toTex(parse(text, [...SPACE_TIME, 'alpha', 'k_1']));

function refusal(text) {
  try {
    field(text);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return { message: error.message, ...error.details };
  }
  throw new Error(`${text} was accepted`);
}

describe('expressions are read as a mathematician would', () => {
  test.each([
    ['-x^2', -9],
    ['2^3^2', 512],
    ['2x', 6],
    ['2e-3x', 0.006],
    ['x**2', 9],
    ['sin(pi x / 6)', 1],
    ['π', Math.PI],
    ['2πx', 6 * Math.PI],
    ['−1', -1],
    ['1/2 x', 1.5],
    ['ln(e^x)', 3],
    ['2^-x', 0.125],
    ['x(1 - x)^2', 12],
    ['(x - 1)(x + 1)', 8],
    ['x² y', 18],
    ['8 / 4 / 2 - 1 - 1', -1],
    ['1 < y < x', 1],
    ['1 < x < y', 0],
    ['x > 2 and not y > 2 ? 5 : 7', 5],
    ['max(x, y, 4) + mod(-1, x)', 6],
    ['besselj(0, 2.404825557695773)', 0],
    ['besselj(1, 1)', 0.4400505857449335],
  ])('%s', (text, value) => expect(field(text).at(3, 2, 0)).toBeCloseTo(value, 13));

  test('the typeset form shows the reading', () => {
    expect(tex('1/2 x')).toBe('\\frac{1}{2}\\,x');
    expect(tex('-x^2')).toBe('-x^{2}');
    expect(tex('(-x)^2')).toBe('\\left(-x\\right)^{2}');
    expect(tex('2^3^2')).toBe('2^{3^{2}}');
    expect(tex('x - (y - 1)')).toBe('x - \\left(y - 1\\right)');
    expect(tex('alpha k_1 * 2')).toBe('\\alpha \\,k_{1} \\cdot 2');
  });
});

describe('a faulty expression is refused with its position', () => {
  test.each([
    ['Sin(X)', 0, 'Did you mean "sin"?'],
    ['sin(X)', 4, 'Did you mean "x"?'],
    ['1 + sqr(x)', 4, 'Did you mean "sqrt"?'],
    ['2xy', 1, 'Did you mean "x*y"?'],
    ['sin x', 0, 'needs brackets'],
    ['(x + 1', 6, 'Missing ")"'],
    ['x +', 3, 'ends too soon'],
    ['0,5', 1, 'with a point'],
    ['2 3', 2, 'operator missing'],
    ['|x|', 0, 'abs'],
    ['atan2(x)', 0, 'takes 2 arguments'],
    ['constructor', 0, 'Unknown name'],
    ['__proto__(1)', 0, 'Unknown name'],
    ['x; alert(1)', 1, 'Unexpected ";"'],
  ])('%s', (text, position, words) => {
    expect(refusal(text)).toMatchObject({
      position,
      path: 'problem.source',
      message: expect.stringContaining(words),
    });
  });

  test('the limits are 10,000 characters and 100 levels', () => {
    const long = `x${'*x'.repeat(4999)}`;
    expect(new Field(laplacian(field(long).expr, 1)).at(1, 0, 0)).toBe(5000 * 4999);
    expect(refusal(`${long}+1`).message).toContain('10,000');
    expect(field(`${'('.repeat(100)}x${')'.repeat(100)}`).at(2, 0, 0)).toBe(2);
    expect(refusal(`${'('.repeat(101)}x${')'.repeat(101)}`).message).toContain('100 deep');
    expect(refusal(`${'-'.repeat(5000)}x`).message).toContain('100 deep');
  });

  test('a value that is not finite names its point', () => {
    expect(() => field('1/x').over({ dimension: 2, positions: Float64Array.of(1, 1, 0, 0, 0.5, 0) })).toThrow(
      '∞ at (0, 0.5)',
    );
  });

  test('any text gives a tree or an InputError', () => {
    const piece = fc.constantFrom(
      ...'x y 1 2.5 e sin max ( ) , + - * / ^ < ? : and not π ² . _ é "'.split(' '),
      ' ',
    );
    const property = fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
      try {
        expect(katex.renderToString(tex(pieces.join('')))).toContain('katex');
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});

const { formula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom('x', 'y', '0.7', '2'),
    fc
      .tuple(tie('formula'), fc.constantFrom('+', '-', '*'), tie('formula'))
      .map((parts) => `(${parts.join(' ')})`),
    fc
      .tuple(
        fc.constantFrom(
          ...['sin', 'cos', 'atan', 'tanh', '-'].map((name) => `${name}(#)`),
          ...['exp', 'sinh', 'cosh', 'tan', 'asin', 'acos'].map((name) => `${name}(sin(#)/2)`),
          ...['log', 'log10', 'log2', 'sqrt', 'cbrt', 'abs', '1/', 'x^'].map(
            (name) => `(${name}(2 + cos(#)))`,
          ),
          'atan2(y, 2 + sin(#))',
          'hypot(x, #)',
          'besselj(1, #)',
          'max(sin(#), -2) + mod(y, 5)',
        ),
        tie('formula'),
      )
      .map(([outer, inner]) => outer.replace('#', inner)),
  ),
}));

test('symbolic derivatives agree with central differences', () => {
  const property = fc.property(formula, (text) => {
    const f = field(text);
    const h = 1e-5;
    const difference = (f.at(0.6 + h, 0.3, 0) - f.at(0.6 - h, 0.3, 0)) / (2 * h);
    expect(Math.abs(new Field(derivative(f.expr, 'x')).at(0.6, 0.3, 0) - difference)).toBeLessThan(
      1e-7 * (1 + Math.abs(difference)),
    );
  });
  fc.assert(property, { seed: 2, numRuns: 400 });
});

test('evaluating over an array equals evaluating point by point', () => {
  const positions = Float64Array.from({ length: 3 * 600 }, (_, k) => 1 + Math.sin(k) / 2);
  const rows = [599, 0, 300];
  const property = fc.property(formula, (text) => {
    const f = field(text);
    const expected = rows.map((i) => f.at(positions[3 * i], positions[3 * i + 1], 0));
    const all = f.over({ dimension: 2, positions });
    expect(rows.map((i) => all[i])).toEqual(expected);
    expect([...f.over({ dimension: 2, positions }, { rows })]).toEqual(expected);
  });
  fc.assert(property, { seed: 3, numRuns: 50 });
});

test('a field depends on the values of its own parameters only', () => {
  expect(field('k x', { k: 2, m: 1 }).key).toBe(field('2 * x', { m: 5 }).key);
  expect(field('k x', { k: 2 }).key).not.toBe(field('k x', { k: 3 }).key);
});
