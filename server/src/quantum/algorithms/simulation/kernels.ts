import { kernelModule, type Pointer } from "../../../numerics/runtime/kernels";

type Sweep = [rotations: Pointer, first: number, end: number, resting: number, turns: Pointer];
type QubitStep = [x: number, z: number, turns: number, cosine: number, sine: number];

export const ansatzKernels = kernelModule<{
  rotateForward: [...Sweep, state: Pointer];
  rotateBackward: [...Sweep, pairs: Pointer, overlaps: Pointer, overlapsPerTask: number];
  probeRotations: [
    ...[tasks: number, rotations: Pointer, count: number],
    ...[state: Pointer, costate: Pointer, diagonal: Pointer, results: Pointer],
  ];
  interleave: [length: number, first: Pointer, second: Pointer, pairs: Pointer];
  applyQubitStep: [size: number, state: Pointer, control: number, ...QubitStep];
  undoQubitStep: [size: number, state: Pointer, costate: Pointer, ...QubitStep];
}>("ansatz");
