// One circuit with its toolbar, minimap and counts, and the state of its camera and blocks.
import type { ComponentChildren, VNode } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { CircuitView } from "../../../server/src/protocol/circuit-view";
import { type CircuitLayout, firstAfter, layOutCircuit } from "../../../server/src/protocol/drawing/circuit-layout";
import { useSize } from "../shared/use-size";
import { Toolbar, ToolbarButton } from "../shared/controls";
import { savedValue, saveValue, useSavedState } from "../shared/host";
import { useThemeVersion } from "../shared/theme";
import { type Camera, Frame, HOME, ZOOM_STEP } from "./camera";
import { readPalette } from "./canvas-pen";
import { CircuitCanvas } from "./circuit-canvas";
import { Counts } from "./counts";
import { blockAt } from "./cursor";
import { host } from "./host";
import { Minimap } from "./minimap";

/** A circuit with more gates than this starts with its blocks folded. */
const FEW_GATES = 150;

/** Every block is open or every block is folded, but for the exceptions. */
interface Folding {
  open?: boolean;
  except: number[];
}

function openTest(
  circuit: CircuitView,
  { open = circuit.gates.length <= FEW_GATES, except }: Folding,
): (block: number) => boolean {
  const exceptions = new Set(except);
  return (block) => open !== exceptions.has(block);
}

function leftOf(layout: CircuitLayout, block: number | undefined): number {
  return layout.columns.find((_, column) => blockAt(layout, { column, wire: 0 }) === block)?.left ?? 0;
}

/** The camera is saved once it has come to rest. */
function useCamera(key: string): [Camera, (camera: Camera) => void] {
  const pair = useState(savedValue<Camera>(key) ?? HOME);
  useEffect(() => {
    const timer = setTimeout(() => saveValue(key, pair[0]), 200);
    return () => clearTimeout(timer);
  }, [pair[0]]);
  return pair;
}

interface PageProps {
  circuit: CircuitView;
  title: ComponentChildren;
  banner: ComponentChildren;
  remark: string | undefined;
  exportable: boolean;
}

export function CircuitPage({ circuit, title, banner, remark, exportable }: PageProps): VNode {
  const stage = useRef<HTMLDivElement>(null);
  const size = useSize(stage);
  const [folding, setFolding] = useSavedState<Folding>(`folding ${circuit.id}`, { except: [] });
  const [wanted, onMove] = useCamera(`camera ${circuit.id}`);
  const [anchor, setAnchor] = useState<{ block: number | undefined }>();
  const palette = useMemo(readPalette, [useThemeVersion()]);
  const isOpen = useMemo(() => openTest(circuit, folding), [circuit, folding]);
  const layout = useMemo(() => layOutCircuit(circuit, isOpen), [isOpen]);
  const frame = useMemo(() => new Frame(layout, size), [layout, size]);
  const camera = frame.clamp(anchor ? { ...wanted, x: leftOf(layout, anchor.block) - 8 } : wanted);
  const move = (next: Camera): void => {
    setAnchor(undefined);
    onMove(next);
  };

  function onToggle(block: number): void {
    const { except } = folding;
    setFolding({
      ...folding,
      except: except.includes(block) ? except.filter((other) => other !== block) : [...except, block],
    });
    // A block that opens keeps at least half of the view for its gates.
    const { left, right } = frame.window(camera);
    const start = leftOf(layout, block);
    move({ ...camera, x: isOpen(block) ? Math.min(left, start) : Math.max(left, start - (right - left) / 2) });
  }

  /** The block at the left edge stays there. */
  function foldAll(open: boolean): void {
    const column = firstAfter(layout.columns, camera.x);
    if (column < layout.columns.length) setAnchor({ block: blockAt(layout, { column, wire: 0 }) });
    setFolding({ open, except: [] });
  }

  const saveSvg = (): void => host.post({ kind: "save-svg", open: [...circuit.blocks.keys()].filter(isOpen) });
  const buttons = (
    <>
      {circuit.foldable && <ToolbarButton icon="expand-all" label="Open all blocks" onClick={() => foldAll(true)} />}
      {circuit.foldable && <ToolbarButton icon="collapse-all" label="Fold all blocks" onClick={() => foldAll(false)} />}
      <ToolbarButton icon="zoom-out" label="Zoom out" onClick={() => move(frame.zoomed(camera, 1 / ZOOM_STEP))} />
      <button class="icon-button zoom" title="Actual size" onClick={() => move(frame.zoomed(camera, 1 / camera.zoom))}>
        {Math.round(100 * camera.zoom)}%
      </button>
      <ToolbarButton icon="zoom-in" label="Zoom in" onClick={() => move(frame.zoomed(camera, ZOOM_STEP))} />
      <ToolbarButton icon="screen-full" label="Fit to the panel" onClick={() => move(frame.fitted(camera))} />
      <ToolbarButton icon="save" label="Save as SVG" onClick={saveSvg} />
      {exportable && (
        <ToolbarButton
          icon="export"
          label="Export circuit"
          onClick={() => host.post({ kind: "command", command: "exportCircuit" })}
        />
      )}
    </>
  );
  return (
    <>
      <Toolbar buttons={buttons}>{title}</Toolbar>
      {banner}
      <div class="stage" ref={stage}>
        {size.width > 0 && <CircuitCanvas {...{ frame, camera, palette, onToggle }} onMove={move} />}
      </div>
      {size.width > 0 && <Minimap {...{ frame, camera, palette }} onMove={move} />}
      <Counts {...{ circuit, remark }} />
    </>
  );
}
