import { buildClient } from "./lib/build-client";
import { buildKernels } from "./lib/build-kernels";
import { buildCodeCache, buildServer } from "./lib/build-server";
import { writeNotices } from "./lib/notices";

const [server, client] = await Promise.all([buildServer(), buildClient(), buildKernels()]);
writeNotices([...server, ...client]);
buildCodeCache();
