/** A number as it would be written by hand: a few digits and a true minus sign. */
export function formatNumber(value: number, digits = 3): string {
  if (Number.isNaN(value)) return 'undefined';
  if (!Number.isFinite(value)) return value > 0 ? '∞' : '−∞';
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const text = size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential() : String(rounded);
  return text.replace('e+', 'e').replaceAll('-', '−');
}

export function formatCount(count: number): string {
  return count < 1e12 ? String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',') : formatNumber(count, 2);
}

/** "1 node", "2,000 nodes". */
export function plural(count: number, noun: string, many = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : many}`;
}

export function formatPoint(point: ArrayLike<number>, dimension: number, digits = 3): string {
  return `(${Array.from({ length: dimension }, (_, axis) => formatNumber(point[axis], digits)).join(', ')})`;
}

/** The user's text in quotation marks, cut short and on one line. */
export function quote(text: string): string {
  const line = text.replace(/[\p{Cc}\s]+/gu, ' ');
  return `"${line.length > 60 ? `${line.slice(0, 59)}…` : line}"`;
}

/** "a, b or c", cut short when long. */
export function alternatives(words: readonly string[], most = 12): string {
  if (words.length > most) return `${words.slice(0, most).join(', ')} and others`;
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} or ${words.at(-1)}`;
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  let before = row;
  for (let i = 1; i <= a.length; i++) {
    const next = [i];
    for (let j = 1; j <= b.length; j++) {
      next[j] = Math.min(row[j] + 1, next[j - 1] + 1, row[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) next[j] = Math.min(next[j], before[j - 2] + 1);
    }
    [before, row] = [row, next];
  }
  return row[b.length];
}

/** ` Did you mean "…"?` when one of the known words is a likely intention, else nothing. */
export function suggestion(word: string, known: Iterable<string>): string {
  if (word.length > 40) return '';
  let best = '';
  let least = word.length < 3 ? 1 : word.length < 6 ? 2 : 3;
  for (const candidate of known) {
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance < least) [best, least] = [candidate, distance];
  }
  return best ? ` Did you mean "${best}"?` : '';
}

const folded = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** Whether a text holds every word of a search, whatever their case and accents. */
export function holdsWords(text: string, search: string): boolean {
  const whole = folded(text);
  return folded(search)
    .split(/[\s\-–]+/)
    .every((word) => whole.includes(word));
}
