// The circuit formats that only Python libraries can write and read: HUGR, and QIR bitcode.
import { decodeText } from "../../formats/text";
import type { Circuit } from "../../quantum/circuit/circuit";
import { exportedCircuit, CIRCUIT_FORMATS } from "../compile/exported";
import { cannotExport } from "../export/format";
import type { RunContext } from "../framework/contexts";
import type { Products } from "../products";

type Python = Pick<RunContext, "python">;

export const PYTHON_CIRCUIT_EXTENSIONS = ["hugr", "bc", "ll"] as const;

async function written({ python }: Python, name: string, inputs: object): Promise<Uint8Array> {
  return Buffer.from((await python<{ bytes: string }>("pytket", name, inputs)).bytes, "base64");
}

export async function hugrBytes(products: Partial<Products>, context: Python): Promise<Uint8Array> {
  const [{ circuit }, { toPytket }] = await Promise.all([exportedCircuit(products), import("./circuit-json")]);
  if (circuit.parameters > 0)
    cannotExport("HUGR is written with fixed angles, and algorithm resources leaves them free. Run vqe.");
  return written(context, "hugr.write", { circuit: toPytket(circuit) });
}

export async function qirBitcode(products: Partial<Products>, context: Python): Promise<Uint8Array> {
  return written(context, "qir.write", { text: await CIRCUIT_FORMATS.qir.text(products) });
}

/** Which of those formats a file is in, if any. QIR's text form is read the same way as its bitcode. */
export function pythonFormatOf(name: string, bytes: Uint8Array): "hugr" | "bitcode" | "qir" | undefined {
  const start = Buffer.from(bytes.subarray(0, 8)).toString("latin1");
  if (start === "HUGRiHJv") return "hugr";
  if (start.startsWith("BC\xc0\xde") || start.startsWith("\xde\xc0\x17\x0b")) return "bitcode";
  return /\.ll$/i.test(name) ? "qir" : undefined;
}

/** For a file that has a `pythonFormatOf`. A program that is no plain circuit is refused, with its other parts named. */
export async function readWithPython(name: string, bytes: Uint8Array, { python }: Python): Promise<Circuit> {
  const format = pythonFormatOf(name, bytes);
  const data = Buffer.from(format === "qir" ? Buffer.from(decodeText(bytes)) : bytes).toString("base64");
  const { circuit } = await (format === "hugr"
    ? python<{ circuit: unknown }>("pytket", "hugr.read", { name, data })
    : python<{ circuit: unknown }>("pytket", "qir.read", { name, data, bitcode: format === "bitcode" }));
  return (await import("./circuit-json")).fromPytket(name, circuit);
}
