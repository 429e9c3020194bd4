export const abs = (a: bigint): bigint => (a < 0n ? -a : a);

/** To within four bits. */
export const bitLength = (a: bigint): number => 4 * abs(a).toString(16).length;

/** Real numbers of any precision, as big integers in units of 2^−bits. Sums and differences are plain + and −. */
export class FixedPoint {
  readonly one: bigint;
  readonly shift: bigint;
  private logOfTwo: bigint | undefined;

  constructor(readonly bits: number) {
    this.shift = BigInt(bits);
    this.one = 1n << this.shift;
  }

  /** Exact, unless the number has digits beyond the last bit. */
  from(x: number): bigint {
    if (x === 0) return 0n;
    const exponent = Math.max(-1022, Math.floor(Math.log2(Math.abs(x))) - 54);
    return BigInt(Math.round(x / 2 ** exponent)) << BigInt(exponent + this.bits);
  }

  toNumber(a: bigint): number {
    const dropped = Math.max(0, bitLength(a) - 64);
    const half = (dropped - this.bits) >> 1;
    return Number(a >> BigInt(dropped)) * 2 ** half * 2 ** (dropped - this.bits - half);
  }

  times(a: bigint, b: bigint): bigint {
    return (a * b) >> this.shift;
  }

  over(a: bigint, b: bigint): bigint {
    return (a << this.shift) / b;
  }

  /** Over the first `count` entries. */
  dot(a: readonly bigint[], b: readonly bigint[], count = a.length): bigint {
    let sum = 0n;
    for (let i = 0; i < count; i++) sum += a[i] * b[i];
    return sum >> this.shift;
  }

  /** To a whole power. */
  power(a: bigint, exponent: number): bigint {
    if (exponent < 0) return this.power(this.over(this.one, a), -exponent);
    let result = this.one;
    for (let k = 0; k < exponent; k++) result = this.times(result, a);
    return result;
  }

  /** Newton's method from a double, which doubles the correct bits with each step. */
  sqrt(a: bigint): bigint {
    if (a <= 0n) return 0n;
    const target = a << this.shift;
    const dropped = BigInt(Math.max(0, bitLength(target) - 200) >> 1);
    let root = BigInt(Math.round(Math.sqrt(Number(target >> (2n * dropped))))) << dropped;
    for (let correct = 48; correct < Number(dropped) + 104; correct *= 2) root = (root + target / root) >> 1n;
    return root;
  }

  /** Σ tₖ, where t₀ = `first` and `next` gives tₖ from the term before it. */
  series(first: bigint, next: (term: bigint, k: bigint) => bigint): bigint {
    let sum = 0n;
    for (let term = first, k = 1n; term > 1n || term < -1n; term = next(term, k++)) sum += term;
    return sum;
  }

  exp(a: bigint): bigint {
    if (a < -this.shift * this.one) return 0n;
    const halvings = Math.max(0, bitLength(a) - this.bits + 6);
    const small = a >> BigInt(halvings);
    let result = this.series(this.one, (term, k) => this.times(term, small) / k);
    for (let k = 0; k < halvings; k++) result = this.times(result, result);
    return result;
  }

  log(a: bigint): bigint {
    const twos = Math.round(Math.log2(this.toNumber(a)));
    this.logOfTwo ??= this.logNearOne(2n * this.one);
    return this.logNearOne(a >> BigInt(twos)) + BigInt(twos) * this.logOfTwo;
  }

  /** 2 artanh((a − 1)/(a + 1)) */
  private logNearOne(a: bigint): bigint {
    const z = this.over(a - this.one, a + this.one);
    const square = this.times(z, z);
    return 2n * this.series(z, (term, k) => (this.times(term, square) * (2n * k - 1n)) / (2n * k + 1n));
  }

  /** For any argument but the poles. */
  gamma(a: bigint): bigint {
    if (a < this.one) return this.over(this.gamma(a + this.one), a);
    if (a > 2n * this.one) return this.times(this.gamma(a - this.one), a - this.one);
    // The integral up to N is Nᵃ e⁻ᴺ Σ Nᵏ / (a (a + 1) … (a + k)), and beyond N = bits it is negligible.
    const n = this.shift * this.one;
    const sum = this.series(this.over(this.one, a), (term, k) => (term * n) / (a + k * this.one));
    return this.over(sum, this.exp(n - this.times(a, this.log(n))));
  }
}

/** LU with partial pivoting in Crout's order, so that each entry is rounded once. */
export class FixedLu {
  /** 0 when the matrix is singular at this precision. */
  readonly leastPivot: bigint;
  private readonly rows: bigint[][];
  private readonly order: number[];

  constructor(
    private readonly real: FixedPoint,
    matrix: readonly (readonly bigint[])[],
  ) {
    const rows = (this.rows = matrix.map((row) => [...row]));
    const order = (this.order = rows.map((_, i) => i));
    let least = real.one;
    for (let k = 0; k < rows.length && least > 0n; k++) {
      const column: bigint[] = [];
      let best = k;
      rows.forEach((row, i) => {
        column.push((row[k] -= real.dot(row, column, Math.min(i, k))));
        if (i > k && abs(column[i]) > abs(column[best])) best = i;
      });
      [rows[k], rows[best]] = [rows[best], rows[k]];
      [order[k], order[best]] = [order[best], order[k]];
      const pivot = rows[k][k];
      if (abs(pivot) < least) least = abs(pivot);
      if (pivot !== 0n) for (let i = k + 1; i < rows.length; i++) rows[i][k] = real.over(rows[i][k], pivot);
    }
    this.leastPivot = least;
  }

  solve(b: readonly bigint[]): bigint[] {
    const { real, rows } = this;
    const y = this.order.map((i) => b[i]);
    rows.forEach((row, i) => (y[i] -= real.dot(row, y, i)));
    const x = y.map(() => 0n);
    for (let i = x.length - 1; i >= 0; i--) x[i] = real.over(y[i] - real.dot(rows[i], x), rows[i][i]);
    return x;
  }
}
