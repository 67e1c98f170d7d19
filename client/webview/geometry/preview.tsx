import type { VNode } from "preact";
import { useMemo, useRef } from "preact/hooks";
import type { GeometryView } from "../../../server/src/protocol/geometry-view";
import { atomName, measure, togglePicked } from "../molecule/measure";
import { MoleculeButtons, MoleculeView } from "../molecule/molecule-view";
import type { Viewport } from "../molecule/viewport";
import { Toolbar, ToolbarButton } from "../shared/controls";
import { useSavedState } from "../shared/host";
import { Banner } from "../shared/states";
import type { FromGeometry, ToGeometry } from "./messages";

const FRAMING = { margin: 0.9, tilt: 0.25 };
const NO_SURFACES = [] as const;
const KEYS = "N and P go to the next and previous atom, Enter picks it for measuring, Escape clears.";
const SPIN_NAMES = ["singlet", "doublet", "triplet", "quartet", "quintet", "sextet", "septet"];

type PreviewProps = Extract<ToGeometry, { kind: "geometry" }> & {
  geometry: GeometryView;
  current: number[];
  onCurrent: (atoms: number[]) => void;
  post: (message: FromGeometry) => void;
};

function withoutFragments(geometry: GeometryView): GeometryView {
  return { ...geometry, atoms: geometry.atoms.map((atom) => ({ ...atom, fragment: undefined })) };
}

function Title({ geometry: { name, formula, charge, multiplicity } }: { geometry: GeometryView }): VNode {
  const spin = SPIN_NAMES[multiplicity - 1] ?? `multiplicity ${multiplicity}`;
  return (
    <>
      {name !== formula && <strong title={name}>{name}</strong>}
      <span class="muted">
        {formula.split(/(\d+)/).map((part, index) => (index % 2 ? <sub>{part}</sub> : part))}
        {charge !== 0 && ` · charge ${charge > 0 ? "+" : "−"}${Math.abs(charge)}`} · {spin}
      </span>
    </>
  );
}

function ScanSlider({ answer: { points = 1, variables = {} }, point, post }: PreviewProps): VNode | null {
  if (points < 2) return null;
  const values = Object.entries(variables).map(([name, value]) => `${name} = ${value}`);
  return (
    <label class="slider scan">
      Scan
      <input
        type="range"
        max={points - 1}
        value={point}
        aria-valuetext={values.join(", ")}
        onInput={(event) => post({ kind: "select-point", point: event.currentTarget.valueAsNumber })}
      />
      <span class="scan-values">{values.join(", ")}</span>
    </label>
  );
}

function Readout({
  geometry: { atoms },
  picked,
  current,
}: {
  geometry: GeometryView;
  picked: number[];
  current: number[];
}): VNode {
  if (picked.length === 0) {
    const cursor = current.length === 1 ? `${atomName(atoms, current[0])} · ` : "";
    return <span class="muted">{cursor}Click 2, 3 or 4 atoms to measure</span>;
  }
  const measurement = measure(atoms, picked);
  return (
    <span>
      <span class="muted">{measurement.atoms}</span> <strong>{measurement.value}</strong>
    </span>
  );
}

export function Preview(props: PreviewProps): VNode {
  const { answer, webGl, post } = props;
  const viewport = useRef<Viewport>(null);
  const [numbers, setNumbers] = useSavedState("numbers", true);
  const [chain, setChain] = useSavedState<number[]>("picked", []);
  const [byFragment, setByFragment] = useSavedState("byFragment", true);
  const geometry = useMemo(
    () => (byFragment ? props.geometry : withoutFragments(props.geometry)),
    [props.geometry, byFragment],
  );
  const count = geometry.atoms.length;
  const [picked, current] = [chain, props.current].map((atoms) => atoms.filter((atom) => atom < count));

  function goTo(atom: number): void {
    props.onCurrent([atom]);
    post({ kind: "select-atom", atom });
  }

  function onClick(atom: number | undefined): void {
    setChain(atom === undefined ? [] : togglePicked(picked, atom));
    if (atom !== undefined) goTo(atom);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const key = event.ctrlKey || event.metaKey || event.altKey ? "" : event.key.toLowerCase();
    if (key === "n") goTo(((current.at(-1) ?? -1) + 1) % count);
    else if (key === "p") goTo(((current[0] ?? 0) + count - 1) % count);
    else if (key === "enter" || key === " ") onClick(current[0] ?? 0);
    else if (key === "escape") setChain([]);
    else return;
    event.preventDefault();
  }

  const onSave = (png: string): void => post({ kind: "save", png });
  const buttons = (
    <>
      {props.geometry.atoms.some(({ fragment }) => fragment !== undefined) && (
        <ToolbarButton
          icon="symbol-color"
          label="Colour by Fragment"
          pressed={byFragment}
          onClick={() => setByFragment(!byFragment)}
        />
      )}
      <MoleculeButtons {...{ viewport, numbers, onSave }} onNumbers={setNumbers} />
    </>
  );
  return (
    <>
      <Toolbar buttons={buttons}>
        <Title geometry={geometry} />
      </Toolbar>
      <main class={answer.geometry ? "stage" : "stage outdated"}>
        {answer.problem && <Banner kind="warning">{answer.problem}</Banner>}
        <MoleculeView
          key={webGl}
          {...{ viewport, geometry, webGl, onClick, onKeyDown }}
          surfaces={NO_SURFACES}
          marks={{ numbers, picked, current }}
          framing={FRAMING}
          label={`${geometry.formula}, ${count} atoms. ${KEYS}`}
        />
      </main>
      <ScanSlider {...props} />
      <footer class="readout" title={KEYS}>
        <output>
          <Readout {...{ geometry, picked, current }} />
        </output>
        {picked.length > 0 && <ToolbarButton icon="close" label="Clear (Escape)" onClick={() => setChain([])} />}
      </footer>
    </>
  );
}
