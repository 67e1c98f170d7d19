import { kernelModule, type Pointer } from "./runtime/kernels";

type Four = [number, number, number, number];
type Strided = [data: Pointer, rowStep: number, columnStep: number];

export const denseKernels = kernelModule<{
  packingBytes: [];
  multiplyTile: [
    ...[tileRows: number, tileColumns: number, rows: number, columns: number, depth: number, factor: number],
    ...Strided,
    ...Strided,
    ...[c: Pointer, cRowStep: number, packing: Pointer],
  ];
  addPermuted: [parts: number, ...sizes: Four, source: Pointer, ...steps: Four, factor: number, target: Pointer];
  diagonalize: [size: number, matrix: Pointer, values: Pointer, vectors: Pointer, work: Pointer];
  cholesky: [size: number, matrix: Pointer, tolerance: number];
  divideByCholesky: [tile: number, rows: number, size: number, matrix: Pointer, lower: Pointer, packing: Pointer];
}>("dense");
