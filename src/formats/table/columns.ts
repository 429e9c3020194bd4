/** What each column of a table means, by its name or, failing that, by its values. */
export const AXES = ['x', 'y', 'z'] as const;
export const NORMALS = ['nx', 'ny', 'nz'] as const;

const PATTERNS = {
  x: /^((points?|pos(ition)?|coord(inate)?s?|node|p)?x(pos(ition)?|coord(inate)?|c|0)?|points0|lon(g|gitude)?|easting)$/,
  y: /^((points?|pos(ition)?|coord(inate)?s?|node|p)?y(pos(ition)?|coord(inate)?|c|0)?|points1|lat(itude)?|northing)$/,
  z: /^((points?|pos(ition)?|coord(inate)?s?|node|p)?z(pos(ition)?|coord(inate)?|c|0)?|points2)$/,
  nx: /^(n(orm(als?)?)?x|normals0)$/,
  ny: /^(n(orm(als?)?)?y|normals1)$/,
  nz: /^(n(orm(als?)?)?z|normals2)$/,
  flag: /^(kind|(node)?type|(is|on)?(boundary|bound|bnd|bdy|bdry|bc)(flag|marker|id|type)?|flag|marker|tag)$/,
  interior: /^(is)?(interior|inside|internal)$/,
  loop: /^(loop|ring|contour|polygon)(id)?$/,
};

export type Role = keyof typeof PATTERNS;
export type Roles = (Role | undefined)[];

/** "X (mm)", "pos_x" and "Points:0" all name x. */
export function roleOf(name: string): Role | undefined {
  const bare = name
    .slice(0, 80)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[([].*|[\s_/]+(in )?([mcdkµμun]?m|in|ft|px|deg)$/, '')
    .replace(/[^\p{L}\d]/gu, '');
  return (Object.keys(PATTERNS) as Role[]).find((role) => PATTERNS[role].test(bare));
}

export function namedRoles(names: readonly string[]): Roles | undefined {
  const numbered = names.map((name) => /^x_?([123])$/i.exec(name)?.[1]);
  const roles = names.map((name, k) => (numbered[k] ? AXES[Number(numbered[k]) - 1] : roleOf(name)));
  return roles.includes('x') && roles.includes('y') ? roles : undefined;
}

/** 1 for a word that marks a boundary node, 0 for one that marks an interior node, otherwise NaN. */
export function flagOf(word: string): number {
  if (
    /^(boundary|bound|bnd|bdy|b|edge|surface|wall|inlet|outlet|dirichlet|neumann|robin|true|yes|y|t|wahr|vrai)$/i.test(
      word,
    )
  )
    return 1;
  return /^(interior|internal|inner|inside|int|in|i|domain|false|no|n|f|falsch|faux|)$/i.test(word) ? 0 : NaN;
}

/** Whether the columns hold unit vectors, and perhaps zero vectors. */
function areNormals(columns: readonly Float64Array[]): boolean {
  const lengths = columns[0].map((_, row) => Math.hypot(...columns.map((column) => column[row] || 0)));
  return (
    lengths.some((length) => length > 0) &&
    lengths.every((length) => length === 0 || Math.abs(length - 1) < 0.01)
  );
}

function isMarker(column: Float64Array): boolean {
  return (
    column.every(Number.isInteger) && column.includes(0) && column.some(Boolean) && new Set(column).size <= 16
  );
}

/** `columns` has NaN where a cell is no number, and `wordy` marks the columns of words such as "boundary". */
export function guessRoles(columns: readonly Float64Array[], wordy: readonly boolean[]): Roles {
  const roles: Roles = wordy.map((words, k) => (words && k === wordy.indexOf(true) ? 'flag' : undefined));
  let free = [...columns.keys()].filter((k) => columns[k].some(Number.isFinite));
  const first = columns[free[0]];
  if (
    free.length > 2 &&
    (first[0] === 0 || first[0] === 1) &&
    first.every((value, row) => value === first[0] + row)
  )
    free = free.slice(1);
  const take = (names: readonly Role[]): void => names.forEach((name) => (roles[free.shift() ?? -1] = name));
  const normalsAt = (at: number, dimension: number): boolean =>
    free.length >= at + dimension && areNormals(free.slice(at, at + dimension).map((k) => columns[k]));
  const [x, y, third] = free.map((k) => columns[k]);
  // Layers of a 3D grid also take few whole values, but then the pairs x, y repeat.
  const flagged = (): boolean =>
    isMarker(third) && new Set(Array.from(x, (value, row) => `${value} ${y[row]}`)).size > 0.75 * x.length;
  const planar = !third || wordy[free[1] + 1] || flagged() || (normalsAt(2, 2) && !normalsAt(3, 3));
  const dimension = planar ? 2 : 3;
  take(AXES.slice(0, dimension));
  const takeFlag = (): void => {
    if (!roles.includes('flag') && free.length > 0 && isMarker(columns[free[0]])) take(['flag']);
  };
  if (!normalsAt(0, dimension) || normalsAt(1, dimension)) takeFlag();
  if (normalsAt(0, dimension)) take(NORMALS.slice(0, dimension));
  takeFlag();
  return roles;
}
