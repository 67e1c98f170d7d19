import { readFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { packageFile } from "../../support/package-files";

export type KernelFunction = (...args: number[]) => number | undefined;

/** Finds kernel functions for one thread, loading each module on first use. */
export function kernelFinder(memory: WebAssembly.Memory): (module: string, name: string) => KernelFunction {
  const instances = new Map<string, WebAssembly.Instance>();
  return (module, name) => {
    let instance = instances.get(module);
    if (!instance) {
      // V8 cannot leave its baseline code in the middle of a long call, so go straight to the optimising compiler.
      setFlagsFromString("--no-liftoff");
      const bytes = readFileSync(packageFile("dist", "kernels", `${module}.wasm`));
      instance = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory } });
      instances.set(module, instance);
    }
    return instance.exports[name];
  };
}
