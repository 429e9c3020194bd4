import { Monitor, type Iteration } from './iteration';
import { addScaled, dot, norm, scale } from './vectors';

/** Van der Vorst's BiCGSTAB. A breakdown restarts it from the true residual. */
export const bicgstab: Iteration = async (a, m, b, x, stopping, job) => {
  const [r, shadow, p, v, t, z] = Array.from({ length: 6 }, () => new Float64Array(b.length));
  const monitor = new Monitor(a, b, stopping, job);
  for (;;) {
    const outcome = monitor.restart(x, r);
    if (outcome) return outcome;
    shadow.set(r);
    p.set(r);
    for (let rho = dot(r, r); ;) {
      m(p, z);
      await job.tick();
      a(z, v);
      const alpha = rho / dot(shadow, v);
      if (!Number.isFinite(alpha)) {
        await monitor.step(norm(r));
        break;
      }
      const halfway = advance(x, r, alpha, z, v);
      if (monitor.reached(halfway)) {
        await monitor.step(halfway);
        break;
      }
      await job.tick();
      m(r, z);
      await job.tick();
      a(z, t);
      const omega = dot(t, r) / dot(t, t) || 0;
      if (await monitor.step(advance(x, r, omega, z, t))) break;
      const next = dot(shadow, r);
      const beta = (next / rho) * (alpha / omega);
      if (!Number.isFinite(beta) || next === 0) break;
      rho = next;
      redirect(p, r, v, beta, omega);
    }
  }
};

/** Moves x along a direction and r along its image, and returns the new ‖r‖. */
function advance(
  x: Float64Array,
  r: Float64Array,
  step: number,
  direction: Float64Array,
  image: Float64Array,
): number {
  let squares = 0;
  for (let i = 0; i < x.length; i++) {
    x[i] += step * direction[i];
    const rest = r[i] - step * image[i];
    r[i] = rest;
    squares += rest * rest;
  }
  return Math.sqrt(squares);
}

function redirect(p: Float64Array, r: Float64Array, v: Float64Array, beta: number, omega: number): void {
  for (let i = 0; i < p.length; i++) p[i] = r[i] + beta * (p[i] - omega * v[i]);
}

/** Saad and Schultz's GMRES, restarted after `restart` steps. */
export function gmres(restart: number): Iteration {
  return async (a, m, b, x, stopping, job) => {
    const basis = [new Float64Array(b.length)];
    const z = new Float64Array(b.length);
    const monitor = new Monitor(a, b, stopping, job);
    for (;;) {
      const outcome = monitor.restart(x, basis[0]);
      if (outcome) return outcome;
      const g = [norm(basis[0])];
      scale(basis[0], 1 / g[0]);
      const columns: number[][] = [];
      const rotations: [number, number][] = [];
      for (let k = 0, done = false; k < restart && !done; k++) {
        const w = (basis[k + 1] ??= new Float64Array(b.length));
        m(basis[k], z);
        a(z, w);
        const h = basis.slice(0, k + 1).map((q) => {
          const overlap = dot(w, q);
          addScaled(w, -overlap, q);
          return overlap;
        });
        const rest = norm(w);
        scale(w, 1 / (rest || 1));
        // Givens rotations keep the Hessenberg matrix triangular, and g holds the residual norm.
        rotations.forEach(
          ([c, s], i) => ([h[i], h[i + 1]] = [c * h[i] + s * h[i + 1], c * h[i + 1] - s * h[i]]),
        );
        const length = Math.hypot(h[k], rest);
        rotations.push([h[k] / length, rest / length]);
        [g[k], g[k + 1]] = [(g[k] * h[k]) / length, (-g[k] * rest) / length];
        columns.push(h.with(k, length));
        done = await monitor.step(Math.abs(g[k + 1]));
      }
      const update = basis[columns.length].fill(0);
      for (let k = columns.length - 1; k >= 0; k--) {
        const y = g[k] / columns[k][k];
        for (let i = 0; i < k; i++) g[i] -= y * columns[k][i];
        addScaled(update, y, basis[k]);
      }
      m(update, z);
      addScaled(x, 1, z);
    }
  };
}

/** x += M(b − A x). With M a factorisation, this is iterative refinement. */
export const richardson: Iteration = async (a, m, b, x, stopping, job) => {
  const [r, z] = [new Float64Array(b.length), new Float64Array(b.length)];
  const monitor = new Monitor(a, b, stopping, job);
  for (;;) {
    const outcome = monitor.restart(x, r);
    if (outcome) return outcome;
    m(r, z);
    addScaled(x, 1, z);
    await monitor.step(norm(r));
  }
};
