import type { ExportFormat } from "../export/format";
import { requirePython } from "../framework/python";
import { hugrBytes, qirBitcode } from "./exchange";

export const PYTKET_FORMATS: Readonly<Record<string, ExportFormat>> = {
  hugr: {
    help: "The compiled circuit as a HUGR package, with the optimised angles. It needs the Python workers.",
    extensions: ["hugr"],
    reach: "compile",
    check: (_settings, context) => requirePython(context, "pytket", { setting: "hugr" }),
    bytes: hugrBytes,
  },
  qir_bitcode: {
    help: "The same program as `qir`, as LLVM bitcode. It needs the Python workers.",
    extensions: ["bc"],
    reach: "compile",
    check: (_settings, context) => requirePython(context, "pytket", { setting: "qir_bitcode" }),
    bytes: qirBitcode,
  },
};
