import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { OrbitalRow } from "../../../server/src/protocol/geometry-view";
import { EV_PER_HARTREE } from "../../../server/src/protocol/units";
import { formatNumber } from "../../src/runs/numbers";

const STEPS: Record<string, number | undefined> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -10,
  PageDown: 10,
  Home: -Infinity,
  End: Infinity,
};

/** The number of the highest orbital that the reference determinant occupies. */
export function homoOf(rows: readonly OrbitalRow[]): number {
  return rows.findLast(({ occupation }) => occupation > 0.5)?.index ?? 1;
}

/** Brings a row that is out of sight to the middle. `scrollIntoView` would shift the editor's frames as well. */
function reveal(list: HTMLElement, index: number): void {
  const { offsetTop, offsetHeight } = list.querySelector<HTMLElement>(`#orbital-${index}`)!;
  const top = offsetTop - list.scrollTop;
  const isInSight = top >= list.querySelector("thead")!.offsetHeight && top + 2 * offsetHeight <= list.clientHeight;
  if (!isInSight) list.scrollTop = offsetTop - list.clientHeight / 2;
}

interface OrbitalListProps {
  rows: readonly OrbitalRow[];
  /** From 1. */
  chosen: number;
  ticked: readonly number[];
  /** Why ticking is not possible, if it is not. */
  locked?: string;
  onChoose: (index: number) => void;
  onTick: (index: number, ticked: boolean) => void;
}

export function OrbitalList({ rows, chosen, ticked, locked, onChoose, onTick }: OrbitalListProps): VNode {
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => reveal(list.current!, chosen), [chosen]);
  const homo = homoOf(rows);
  const decimals = rows.every(({ occupation }) => Number.isInteger(occupation)) ? 0 : 3;

  function onKeyDown(event: KeyboardEvent): void {
    const step = STEPS[event.key];
    if (step) onChoose(Math.min(Math.max(chosen + step, 1), rows.length));
    else if (event.key === " " && event.target === event.currentTarget && !locked)
      onTick(chosen, !ticked.includes(chosen));
    else return;
    event.preventDefault();
  }

  const row = ({ index, energy, occupation, irrep, character }: OrbitalRow): VNode => (
    <tr
      key={index}
      id={`orbital-${index}`}
      class={index === homo ? "homo" : undefined}
      aria-selected={index === chosen}
      onClick={() => onChoose(index)}
    >
      <td>
        <input
          type="checkbox"
          tabIndex={-1}
          aria-label={`Orbital ${index} is active`}
          title={locked ?? "In the active space"}
          disabled={locked !== undefined}
          checked={ticked.includes(index)}
          onClick={() => onTick(index, !ticked.includes(index))}
        />
      </td>
      <td class="number">{index}</td>
      <td class="frontier">{index === homo ? "HOMO" : index === homo + 1 ? "LUMO" : ""}</td>
      <td class="number" title={`${formatNumber(energy * EV_PER_HARTREE, 2)} eV`}>
        {formatNumber(energy, 4)}
      </td>
      <td class="number">{occupation.toFixed(decimals)}</td>
      <td>{irrep}</td>
      <td class="character" title={character}>
        {character}
      </td>
    </tr>
  );

  return (
    <div
      ref={list}
      class="orbital-list"
      role="grid"
      tabIndex={0}
      aria-label="Orbitals. Up and down choose one, Space puts it in the active space or takes it out."
      aria-activedescendant={`orbital-${chosen}`}
      onKeyDown={onKeyDown}
    >
      <table>
        <thead>
          <tr>
            <th colSpan={3}>Active</th>
            <th class="number">E (Ha)</th>
            <th class="number" title="Occupation">
              Occ.
            </th>
            <th>Irrep</th>
            <th class="character">Character</th>
          </tr>
        </thead>
        <tbody>{rows.map(row)}</tbody>
      </table>
    </div>
  );
}
