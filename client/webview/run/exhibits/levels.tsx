import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Level } from "../../../../server/src/protocol/exhibits";
import { EV_PER_HARTREE } from "../../../../server/src/protocol/units";
import { counted, formatNumber } from "../../../src/runs/numbers";
import { Link, usePrinting, Value } from "../parts";
import { type LevelRow, levelRows } from "./level-layout";

/** Arrows for whole electrons, and otherwise the number. */
function Occupation({ occupation }: Level): VNode {
  const whole = Math.round(occupation);
  if (Math.abs(occupation - whole) > 1e-6) return <span class="occupation">{formatNumber(occupation, 3)}</span>;
  return <span class="electrons">{["", "↑", "↑↓"][whole]}</span>;
}

function describe({ index, irrep, energy, occupation, active }: Level): string {
  const energies = `${formatNumber(energy, 6)} Ha (${formatNumber(energy * EV_PER_HARTREE, 2)} eV)`;
  return `Orbital ${index}${irrep ? ` ${irrep}` : ""}: ${energies}, occupation ${formatNumber(occupation)}${active ? ", active" : ""}`;
}

function Row({ row: { levels, gap, broken }, joined }: { row: LevelRow & { kind: "levels" }; joined: boolean }): VNode {
  const active = levels.some((level) => level.active);
  const space = `${gap}px`;
  return (
    <>
      <div
        class={active ? "level-row active" : "level-row"}
        style={active && joined ? { paddingBottom: space } : { marginBottom: space }}
      >
        <span class="level-energy">
          <Value value={levels[0].energy} decimals={4} />
        </span>
        <span class="level-lines">
          {levels.map((level) => (
            <span
              class={level.active ? "level active" : "level"}
              role="img"
              title={describe(level)}
              aria-label={describe(level)}
            >
              <Occupation {...level} />
            </span>
          ))}
        </span>
        <span class="level-names">
          {levels.map(({ index, irrep }) => (
            <span>
              {index}
              {irrep && <span class="muted"> {irrep}</span>}
            </span>
          ))}
        </span>
      </div>
      {broken && (
        <div class={active && joined ? "level-break active" : "level-break"} title="This gap is not to scale" />
      )}
    </>
  );
}

export function Levels({ levels }: { levels: Level[] }): VNode {
  const printing = usePrinting();
  const [all, setAll] = useState(false);
  const rows = useMemo(() => levelRows(levels, all), [levels, all]);
  const isActive = (row: LevelRow | undefined): boolean =>
    row?.kind === "levels" && row.levels.some(({ active }) => active);
  return (
    <div class="levels">
      <div class="level-row level-heading">
        <span class="level-energy">Energy (Ha)</span>
        <span class="level-lines">{levels.some(({ active }) => active) && <span class="active-key">active</span>}</span>
        <span class="level-names">Orbital</span>
      </div>
      {rows.map((row, index) =>
        row.kind === "levels" ? (
          <Row row={row} joined={isActive(rows[index + 1])} />
        ) : (
          <div class="level-omitted">
            <Link onClick={() => setAll(true)}>
              {counted(
                row.levels.length,
                row.levels.every(({ active }) => active) ? "more active orbital" : "more orbital",
              )}
              , {formatNumber(row.levels[0].energy, 2)} to {formatNumber(row.levels.at(-1)!.energy, 2)} Ha
            </Link>
          </div>
        ),
      )}
      {all && !printing && (
        <div class="level-omitted">
          <Link onClick={() => setAll(false)}>Show fewer</Link>
        </div>
      )}
    </div>
  );
}
