const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

const spiral = (count, place) => {
  const samples = Array.from({ length: count }, (_, k) =>
    place((k + 0.5) / count, Math.cos(k * GOLDEN_ANGLE), Math.sin(k * GOLDEN_ANGLE)),
  );
  return {
    type: 'nodes',
    points: samples.map(([point]) => point),
    normals: samples.map(([, normal]) => normal),
  };
};

/** Phyllotaxis spirals with their normals, as in Mir and Mirzaei (2023), and the area of each surface. */
export const SPIRALS = {
  sphere: {
    area: 4 * Math.PI,
    nodes: (count) =>
      spiral(count, (share, c, s) => {
        const z = 1 - 2 * share;
        const point = [Math.sqrt(1 - z * z) * c, Math.sqrt(1 - z * z) * s, z];
        return [point, point];
      }),
  },
  torus: {
    area: (4 * Math.PI ** 2) / 3,
    nodes: (count) =>
      spiral(count, (share, c, s) => {
        let p = 0;
        for (let round = 0; round < 40; round++) p = 2 * Math.PI * share - Math.sin(p) / 3;
        const r = 1 + Math.cos(p) / 3;
        return [
          [r * c, r * s, Math.sin(p) / 3],
          [Math.cos(p) * c, Math.cos(p) * s, Math.sin(p)],
        ];
      }),
  },
  cell: {
    area: 8.3,
    nodes: (count) =>
      spiral(count, (share, c, s) => {
        const w = 1 - 2 * share;
        const q = 1 - w * w;
        const [f, slope] = [(0.25 + 2 * q - 1.5 * q * q) / 2, 1 - 1.5 * q];
        const [r, radial] = [Math.sqrt(q), f - 2 * w * w * slope];
        return [
          [r * c, r * s, w * f],
          [r * radial * c, r * radial * s, w],
        ];
      }),
  },
};

/** A scene on the surface of a shape. */
export const onSurfaceOf = (domain, count, problem, more = {}) => ({
  domain,
  surface: true,
  nodes: { count },
  problem,
  ...more,
});
