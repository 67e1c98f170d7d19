import { formatCount } from "../../support/quantities";
import { cannotExport, type ExportFormat, required } from "./format";

/** About 20 MB of SVG, which few programs can open. */
const MAX_DRAWN_GATES = 100_000;

export const svg: ExportFormat = {
  help: "A drawing of the compiled circuit, in rows.",
  extensions: ["svg"],
  reach: "compile",
  async text(products) {
    const [{ compiledView }, { circuitSvg }] = await Promise.all([
      import("../../quantum/compiler/views"),
      import("../../protocol/drawing/circuit-svg"),
    ]);
    const compiled = required(products, "compile");
    const gates = compiled.circuit.gates.length * (compiled.scale ?? 1);
    if (compiled.scale || gates > MAX_DRAWN_GATES) {
      cannotExport(
        `The circuit has ${formatCount(gates)} gates, and a drawing may have ${formatCount(MAX_DRAWN_GATES)}. Use Show Circuit, or a smaller problem.`,
      );
    }
    const parameters = products.backend?.parameters ?? compiled.parameters;
    return circuitSvg(
      compiledView(compiled, compiled.circuit, { id: "compiled", title: "Compiled circuit", parameters }),
    );
  },
};
