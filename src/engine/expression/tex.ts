import { fold, type Expr } from './tree';

/** How tightly a printed form holds together. */
const [LOGIC, RELATION, SUM, PRODUCT, POWER, ATOM] = [0, 1, 2, 3, 4, 5];

interface Printed {
  tex: string;
  level: number;
}

const GREEK = new Set(
  'alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi omega Gamma Delta Theta Lambda Sigma Phi Psi Omega'.split(
    ' ',
  ),
);
const RELATIONS = new Map(
  Object.entries({ '<': '<', '<=': '\\le', '>': '>', '>=': '\\ge', '==': '=', '!=': '\\ne' }),
);
const FUNCTION_WORDS = new Map(Object.entries({ log: 'ln', asin: 'arcsin', acos: 'arccos', atan: 'arctan' }));

const brackets = (tex: string): string => `\\left(${tex}\\right)`;
const atLeast = (level: number, part: Printed): string =>
  part.level < level ? brackets(part.tex) : part.tex;
/** A leading minus sign needs brackets after another operator. */
const following = (level: number, part: Printed): string =>
  part.tex.startsWith('-') ? brackets(part.tex) : atLeast(level, part);

function word(text: string): string {
  if (GREEK.has(text)) return `\\${text} `;
  return [...text].length === 1 && text !== '_' ? text : `\\mathrm{${text.replaceAll('_', '\\_')}}`;
}

/** A name as TeX: Greek letters by name, and what follows an underscore or is a digit as a subscript. */
export function nameToTex(name: string): string {
  const match = /^(n)([xyz])$/.exec(name) ?? /^(\p{L}+)(?:_([\p{L}\d]+)|(\d+))$/u.exec(name);
  return match ? `${word(match[1])}_{${word(match[2] ?? match[3])}}` : word(name);
}

function printNumber(value: number): Printed {
  const [digits, exponent] = String(Number(value.toPrecision(12))).split('e');
  if (!Number.isFinite(value))
    return { tex: Number.isNaN(value) ? '?' : digits.replace('Infinity', '\\infty '), level: SUM };
  if (exponent) return { tex: `${digits}\\cdot 10^{${Number(exponent)}}`, level: PRODUCT };
  return { tex: digits, level: value < 0 ? PRODUCT : ATOM };
}

function printCall(op: string, args: Printed[]): Printed {
  const [a, b, c] = args;
  const relation = RELATIONS.get(op);
  if (relation) return { tex: `${atLeast(SUM, a)} ${relation} ${atLeast(SUM, b)}`, level: RELATION };
  switch (op) {
    case '+':
      return { tex: `${atLeast(SUM, a)} + ${following(SUM, b)}`, level: SUM };
    case '-':
      return { tex: `${atLeast(SUM, a)} - ${following(PRODUCT, b)}`, level: SUM };
    case '*': {
      const right = following(PRODUCT, b);
      return {
        tex: `${atLeast(PRODUCT, a)}${/^(\d|\\frac)/.test(right) ? ' \\cdot ' : '\\,'}${right}`,
        level: PRODUCT,
      };
    }
    case '/':
      return { tex: `\\frac{${a.tex}}{${b.tex}}`, level: POWER };
    case '^':
      return { tex: `${atLeast(ATOM, a)}^{${b.tex}}`, level: POWER };
    case 'neg':
      return { tex: `-${following(PRODUCT, a)}`, level: PRODUCT };
    case 'and':
    case 'or':
      return { tex: `${atLeast(RELATION, a)}\\text{ ${op} }${atLeast(RELATION, b)}`, level: LOGIC };
    case 'not':
      return { tex: `\\text{not }${atLeast(ATOM, a)}`, level: RELATION };
    case 'sqrt':
      return { tex: `\\sqrt{${a.tex}}`, level: POWER };
    case 'abs':
      return { tex: `\\left|${a.tex}\\right|`, level: ATOM };
    case 'besselj':
      return { tex: `J_{${a.tex}}${brackets(b.tex)}`, level: ATOM };
    case 'if':
      return {
        tex: `\\begin{cases}${b.tex} & ${a.tex}\\\\ ${c.tex} & \\text{otherwise}\\end{cases}`,
        level: LOGIC,
      };
    default:
      return {
        tex: `\\operatorname{${FUNCTION_WORDS.get(op) ?? op}}\\!${brackets(args.map((arg) => arg.tex).join(', '))}`,
        level: ATOM,
      };
  }
}

export function toTex(root: Expr): string {
  return fold<Printed>(root, (expr, args) => {
    if (expr.kind === 'number') return printNumber(expr.value);
    return expr.kind === 'name' ? { tex: nameToTex(expr.name), level: ATOM } : printCall(expr.op, args);
  }).tex;
}
