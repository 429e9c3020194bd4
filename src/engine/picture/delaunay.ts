import Delaunator from 'delaunator';

/** The triangles, clockwise, of points given as x, y pairs. */
export const delaunay = (coordinates: Float64Array): Uint32Array => new Delaunator(coordinates).triangles;
