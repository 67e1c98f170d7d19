import type { VNode } from "preact";
import { useEffect, useMemo, useRef } from "preact/hooks";
import type { Field, OrbitalRow, OrbitalSource } from "../../../server/src/protocol/geometry-view";
import { counted } from "../../src/runs/numbers";
import { decodeVolume } from "../molecule/isosurface";
import { MoleculeButtons, MoleculeView } from "../molecule/molecule-view";
import type { Viewport } from "../molecule/viewport";
import { Button, Icon, Toolbar } from "../shared/controls";
import { useSavedState } from "../shared/host";
import { Banner } from "../shared/states";
import { FIELD_STYLES, surfacesOf } from "./fields";
import type { BrowserStatus, FromOrbitals, ToOrbitals } from "./messages";
import { homoOf, OrbitalList } from "./orbital-list";

export type OrbitalsMessage = Extract<ToOrbitals, { kind: "orbitals" }>;
export type VolumeMessage = Extract<ToOrbitals, { kind: "volume" }>;

interface BrowserProps {
  status: BrowserStatus;
  orbitals: OrbitalsMessage;
  volume?: VolumeMessage;
  post: (message: FromOrbitals) => void;
}

/** Well away from face on, so that both lobes of a π orbital show. */
const FRAMING = { margin: 0.8, tilt: 1.15 };

function Notice({ status, volume, post }: BrowserProps): VNode | null {
  if (status.working) return <Banner kind="info">Computing the orbitals. {status.working}</Banner>;
  const update = <Button onClick={() => post({ kind: "compute" })}>Update</Button>;
  const problem = status.problem ?? volume?.problem;
  if (problem) return <Banner kind="error">{problem}</Banner>;
  if (!status.outdated) return null;
  return (
    <Banner kind="warning" action={update}>
      The workflow has changed since these orbitals were computed.
    </Banner>
  );
}

function describeSpace({ status: { ticked, selector }, orbitals }: BrowserProps): string {
  const rows = orbitals.view.orbitals.filter(({ index }) => ticked.includes(index));
  const electrons = Math.round(rows.reduce((sum, { occupation }) => sum + occupation, 0));
  if (rows.length > 0) return `${counted(electrons, "electron")} in ${counted(rows.length, "orbital")}`;
  return selector && selector !== "select"
    ? `Tick orbitals to replace “${selector}”`
    : "Tick orbitals to choose the active space";
}

function describeField(field: Field, rows: readonly OrbitalRow[]): string {
  if (field.kind !== "orbital") return `${FIELD_STYLES[field.kind].label} of the SCF state`;
  const { index, irrep, character } = rows[field.index - 1];
  return `Orbital ${index}${irrep ? ` (${irrep})` : ""}: ${character}`;
}

function IsovalueSlider(props: { kind: Field["kind"]; value: number; onChange: (value: number) => void }): VNode {
  const { least, most } = FIELD_STYLES[props.kind].isovalue;
  return (
    <label class="slider">
      Isovalue
      <input
        type="range"
        min={Math.log(least)}
        max={Math.log(most)}
        step={Math.log(most / least) / 40}
        value={Math.log(props.value)}
        aria-valuetext={String(props.value)}
        onInput={(event) => props.onChange(Number(Math.exp(event.currentTarget.valueAsNumber).toPrecision(2)))}
      />
      <span class="isovalue">{props.value}</span>
    </label>
  );
}

export function Browser(props: BrowserProps): VNode {
  const { status, orbitals, volume, post } = props;
  const { geometry, orbitals: rows, rotated } = orbitals.view;
  const viewport = useRef<Viewport>(null);
  const [numbers, setNumbers] = useSavedState("numbers", true);
  const [wantedKind, setKind] = useSavedState<Field["kind"]>("kind", "orbital");
  const [wantedIndex, setIndex] = useSavedState("index", 0);
  const [isovalues, setIsovalues] = useSavedState<Partial<Record<Field["kind"], number>>>("isovalues", {});

  const chosen = rows[wantedIndex - 1] ? wantedIndex : homoOf(rows);
  const field: Field = wantedKind === "orbital" ? { kind: wantedKind, index: chosen } : { kind: wantedKind };
  useEffect(() => post({ kind: "field", field }), [orbitals.id, wantedKind, chosen]);

  // Until the chosen field arrives, the last one stays on show under its own name.
  const shown = volume?.field ?? field;
  const isLoading = !volume || JSON.stringify(shown) !== JSON.stringify(field);
  const isovalueOf = (kind: Field["kind"]): number => isovalues[kind] ?? FIELD_STYLES[kind].isovalue.usual;
  const grid = useMemo(() => volume?.volume && decodeVolume(volume.volume), [volume]);
  const surfaces = useMemo(
    () => (grid ? surfacesOf(grid, shown.kind, isovalueOf(shown.kind)) : []),
    [grid, isovalueOf(shown.kind)],
  );
  const isEmpty = grid && surfaces.every(({ mesh }) => mesh.quads.length === 0);
  const caption = describeField(shown, rows) + (isEmpty ? " · nowhere above this isovalue" : "");

  function choose(index: number): void {
    setIndex(index);
    setKind("orbital");
  }

  const onSave = (png: string): void => post({ kind: "save", png });
  const locked = status.outdated
    ? "Update the orbitals first"
    : orbitals.source === "active"
      ? "Switch to the starting orbitals to choose by hand"
      : undefined;
  return (
    <>
      <Toolbar buttons={<MoleculeButtons {...{ viewport, numbers, onSave }} onNumbers={setNumbers} />}>
        <select
          aria-label="What to draw"
          value={wantedKind}
          onChange={(event) => setKind(event.currentTarget.value as Field["kind"])}
        >
          {Object.entries(FIELD_STYLES).map(([kind, { label }]) => (
            <option value={kind}>{label}</option>
          ))}
        </select>
        {(rotated || orbitals.source === "active") && (
          <select
            aria-label="Which orbitals"
            value={orbitals.source}
            onChange={(event) => post({ kind: "source", source: event.currentTarget.value as OrbitalSource })}
          >
            <option value="starting">Starting orbitals</option>
            <option value="active">After active_space</option>
          </select>
        )}
        <strong title={geometry.name}>{geometry.name}</strong>
        <span class="muted">{status.point}</span>
      </Toolbar>
      <main class="browser">
        <section class="picture">
          <div class={status.outdated ? "stage outdated" : "stage"}>
            <Notice {...props} />
            <MoleculeView
              key={status.webGl}
              {...{ viewport, geometry, surfaces }}
              webGl={status.webGl}
              marks={{ numbers, picked: [], current: [] }}
              framing={FRAMING}
              label={`${geometry.formula}. ${caption}.`}
            />
          </div>
          <output class="caption" title={caption} aria-busy={isLoading}>
            {isLoading && <Icon name="loading" spin />} {caption}
          </output>
          <IsovalueSlider
            kind={wantedKind}
            value={isovalueOf(wantedKind)}
            onChange={(value) => setIsovalues({ ...isovalues, [wantedKind]: value })}
          />
        </section>
        <OrbitalList
          {...{ rows, chosen, locked }}
          ticked={status.ticked}
          onChoose={choose}
          onTick={(index, ticked) => post({ kind: "tick", index, ticked })}
        />
      </main>
      <footer class="space">
        <output>{describeSpace(props)}</output>
        <Button icon="play" onClick={() => post({ kind: "run" })}>
          Run
        </Button>
      </footer>
    </>
  );
}
