// The surface on which a field has one value, by surface nets: a vertex in each grid cell that the surface
// crosses, and a quadrilateral around each grid edge that it crosses.
import type { Volume } from "../../../server/src/protocol/geometry-view";
import { add, BOX_EDGES, scale, unit, type Vector } from "./vectors";

export type Grid = Omit<Volume, "values"> & { values: Float32Array };

export interface Mesh {
  vertices: Vector[];
  /** Unit vectors that point out of the enclosed region. */
  normals: Vector[];
  /** Anticlockwise seen from outside. */
  quads: [number, number, number, number][];
}

const CORNERS = Array.from({ length: 8 }, (_, bits): Vector => [bits & 1, (bits >> 1) & 1, bits >> 2]);

export function decodeVolume(volume: Volume): Grid {
  const text = atob(volume.values);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return { ...volume, values: new Float32Array(bytes.buffer) };
}

/** The mean of the places, within a unit cell, where its edges pass through zero. */
function meanCrossing(excess: Float64Array): Vector {
  const crossings = BOX_EDGES.filter(([from, to]) => excess[from] > 0 !== excess[to] > 0).map(([from, to]) => {
    const fraction = excess[from] / (excess[from] - excess[to]);
    return add(scale(CORNERS[from], 1 - fraction), scale(CORNERS[to], fraction));
  });
  return scale(crossings.reduce(add), 1 / crossings.length);
}

/** Central differences at the cell's corners, interpolated to a place within it. */
function gradientAt({ values }: Grid, cell: number, place: Vector, strides: Vector): Vector {
  const gradient: [number, number, number] = [0, 0, 0];
  for (const corner of CORNERS) {
    const index = cell + corner[0] * strides[0] + corner[1] * strides[1] + corner[2];
    const weight = corner.reduce((product, side, axis) => product * (side ? place[axis] : 1 - place[axis]), 1);
    for (let axis = 0; axis < 3; axis++) {
      gradient[axis] += weight * ((values[index + strides[axis]] ?? 0) - (values[index - strides[axis]] ?? 0));
    }
  }
  return gradient;
}

/** Encloses the region above a positive isovalue, or below a negative one. */
export function isosurface(grid: Grid, isovalue: number): Mesh {
  const { values, shape, origin, spacing } = grid;
  const sign = Math.sign(isovalue);
  const strides: Vector = [shape[1] * shape[2], shape[2], 1];
  const offsets = CORNERS.map(([x, y, z]) => x * strides[0] + y * strides[1] + z);
  const vertexOfCell = new Int32Array(values.length);
  const excess = new Float64Array(8);
  const mesh: Mesh = { vertices: [], normals: [], quads: [] };

  function addCell(corner: Vector, cell: number): void {
    const place = meanCrossing(excess);
    vertexOfCell[cell] = mesh.vertices.length;
    mesh.vertices.push(add(origin, scale(add(corner, place), spacing)));
    mesh.normals.push(unit(scale(gradientAt(grid, cell, place, strides), -sign)));
    for (let axis = 0; axis < 3; axis++) {
      const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
      if (excess[0] > 0 === excess[1 << axis] > 0 || corner[u] === 0 || corner[v] === 0) continue;
      const around = [cell, cell - strides[u], cell - strides[u] - strides[v], cell - strides[v]];
      const [a, b, c, d] = around.map((neighbour) => vertexOfCell[neighbour]);
      mesh.quads.push(excess[0] > 0 ? [a, b, c, d] : [d, c, b, a]);
    }
  }

  for (let x = 0; x < shape[0] - 1; x++) {
    for (let y = 0; y < shape[1] - 1; y++) {
      for (let z = 0; z < shape[2] - 1; z++) {
        const cell = x * strides[0] + y * strides[1] + z;
        let inside = 0;
        for (let corner = 0; corner < 8; corner++) {
          excess[corner] = sign * (values[cell + offsets[corner]] - isovalue);
          if (excess[corner] > 0) inside++;
        }
        if (inside > 0 && inside < 8) addCell([x, y, z], cell);
      }
    }
  }
  return mesh;
}
