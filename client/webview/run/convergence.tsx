import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { STAGE_NAMES, type StageName } from "../../../server/src/protocol/stage-names";
import { energiesOf, referenceOf } from "../../../server/src/protocol/energies";
import type { PointState, Run } from "../../src/runs/run-state";
import { useSavedState } from "../shared/host";
import { convergencePlot, hasMoved } from "./convergence-plot";
import { Plot } from "./exhibits/plot";
import { Section, usePrinting } from "./parts";

/** The energy at each step of the stage that iterates now, or did last. */
export function Convergence({ run, point }: { run: Run; point: PointState }): VNode | null {
  const printing = usePrinting();
  const [wanted, setWanted] = useState<StageName>();
  const [logarithmic, setLogarithmic] = useSavedState("logarithmic", false);
  const names = run.stages.map(({ name }) => name).filter((name) => hasMoved(point.stages[name]?.steps ?? []));
  const name = wanted && names.includes(wanted) ? wanted : names.at(-1);
  const steps = (name && point.stages[name]?.steps) || [];
  // Only what works on the qubits aims at the exact energy of the active space.
  const isQuantum = name !== undefined && STAGE_NAMES.indexOf(name) > STAGE_NAMES.indexOf("mapping");
  const reference = isQuantum ? referenceOf(energiesOf(point.sections, run.stages)) : undefined;
  const plot = useMemo(
    () => convergencePlot(steps, reference, logarithmic),
    [steps, steps.length, reference?.value, logarithmic],
  );
  if (!name) return null;
  return (
    <Section title="Convergence" aside={names.length > 1 && !printing ? undefined : name}>
      {() => (
        <>
          {!printing && (
            <div class="controls">
              {names.length > 1 && (
                <select
                  aria-label="Stage"
                  value={name}
                  onChange={(event) => setWanted(event.currentTarget.value as StageName)}
                >
                  {names.map((option) => (
                    <option value={option}>{option}</option>
                  ))}
                </select>
              )}
              <label>
                <input type="checkbox" checked={logarithmic} onChange={() => setLogarithmic(!logarithmic)} /> Log scale
              </label>
            </div>
          )}
          <Plot plot={plot} height={170} />
        </>
      )}
    </Section>
  );
}
