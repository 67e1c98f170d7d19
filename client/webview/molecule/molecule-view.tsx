import type { RefObject, VNode } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { ToolbarButton } from "../shared/controls";
import { useThemeVersion } from "../shared/theme";
import type { Framing } from "./camera";
import type { Marks } from "./overlay";
import type { Scene } from "./painter";
import { Viewport } from "./viewport";
import "./molecule.css";

export type ViewportRef = RefObject<Viewport | null>;

interface MoleculeViewProps extends Scene {
  viewport: ViewportRef;
  marks: Marks;
  framing: Framing;
  /** False draws flat shapes even where WebGL works. Read once: change the component's key with it. */
  webGl: boolean;
  /** For a screen reader: what is shown, and the view's own keys. */
  label: string;
  onClick?: Viewport["onClick"];
  onKeyDown?: (event: KeyboardEvent) => void;
}

export function MoleculeView(props: MoleculeViewProps): VNode {
  const { viewport, geometry, surfaces, marks } = props;
  const element = useRef<HTMLDivElement>(null);
  useThemeVersion();
  useLayoutEffect(() => void (viewport.current = new Viewport(element.current!, props.framing, props.webGl)), []);
  useEffect(() => {
    viewport.current!.onClick = props.onClick;
    viewport.current!.show({ geometry, surfaces }, marks);
  });
  const label = `${props.label} Arrow keys turn it, Shift and arrows move it, plus and minus zoom, Home resets the view.`;
  return (
    <div
      ref={element}
      class="molecule"
      role="application"
      aria-label={label}
      tabIndex={0}
      onKeyDown={props.onKeyDown}
    />
  );
}

interface MoleculeButtonsProps {
  viewport: ViewportRef;
  numbers: boolean;
  onNumbers: (shown: boolean) => void;
  onSave: (png: string) => void;
}

export function MoleculeButtons({ viewport, numbers, onNumbers, onSave }: MoleculeButtonsProps): VNode {
  return (
    <>
      <ToolbarButton icon="symbol-numeric" label="Atom Numbers" pressed={numbers} onClick={() => onNumbers(!numbers)} />
      <ToolbarButton icon="screen-full" label="Reset View (Home)" onClick={() => viewport.current?.fit()} />
      <ToolbarButton icon="device-camera" label="Save as PNG…" onClick={() => onSave(viewport.current!.toPng())} />
    </>
  );
}
