import { readFileSync } from "node:fs";
import { packageFile } from "../../support/package-files";
import { optimizeKernelsAtOnce } from "../../support/v8-flags";

export type KernelFunction = (...args: number[]) => number | undefined;

/** Finds kernel functions for one thread, loading each module on first use. */
export function kernelFinder(memory: WebAssembly.Memory): (module: string, name: string) => KernelFunction {
  const instances = new Map<string, WebAssembly.Instance>();
  return (module, name) => {
    let instance = instances.get(module);
    if (!instance) {
      optimizeKernelsAtOnce();
      const bytes = readFileSync(packageFile("dist", "kernels", `${module}.wasm`));
      instance = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory } });
      instances.set(module, instance);
    }
    return instance.exports[name];
  };
}
