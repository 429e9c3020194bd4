/** Splits a typed list at its commas, but not at those within brackets or quotes, as in `[0,1]` or `max(x,y)`. */
export function splitValues(list: string): string[] {
  const values = [''];
  let depth = 0;
  for (const [token] of list.matchAll(/"(?:[^"\\]|\\.)*"|[^]/g)) {
    if ('([{'.includes(token)) depth++;
    else if (')]}'.includes(token)) depth--;
    if (token === ',' && depth <= 0) values.push('');
    else values[values.length - 1] += token;
  }
  return values.map((value) => value.trim());
}
