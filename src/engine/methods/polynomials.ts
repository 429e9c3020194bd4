export interface Monomial {
  /** The powers of x, y and z. */
  powers: number[];
  /** It is monomial `parent` times the coordinate `axis`. */
  parent: number;
  axis: number;
}

/** The number of monomials up to the degree. Degree −1 has none. */
export function monomialCount(dimension: number, degree: number): number {
  let count = 1;
  for (let k = 1; k <= dimension; k++) count = (count * (degree + k)) / k;
  return count;
}

/** In order of degree, starting with the constant. */
export function monomials(dimension: number, degree: number): Monomial[] {
  const list: Monomial[] = degree < 0 ? [] : [{ powers: [0, 0, 0], parent: 0, axis: 0 }];
  for (let parent = 0; list.length < monomialCount(dimension, degree); parent++) {
    const { powers, axis: last } = list[parent];
    for (let axis = last; axis < dimension; axis++)
      list.push({ powers: powers.with(axis, powers[axis] + 1), parent, axis });
  }
  return list;
}
