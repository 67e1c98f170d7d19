import { buildKernels } from "./lib/build-kernels";
import { buildServer } from "./lib/build-server";

await Promise.all([buildKernels(), buildServer()]);
