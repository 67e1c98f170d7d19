import { buildClient } from "./lib/build-client";
import { buildKernels } from "./lib/build-kernels";
import { buildServer } from "./lib/build-server";

await Promise.all([buildKernels(), buildServer(), buildClient()]);
