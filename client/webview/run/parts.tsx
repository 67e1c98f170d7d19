// Small pieces that every part of the panel uses.
import { type ComponentChildren, createContext, type VNode } from "preact";
import { useContext, useEffect, useState } from "preact/hooks";
import type { NumberStyle } from "../../../server/src/protocol/exhibits";
import { formatNumber } from "../../src/runs/numbers";
import { savedValue, saveValue } from "../shared/host";
import { host } from "./host";

/** True while the panel is drawn for the HTML report, which has no script: nothing is lazy and nothing is a button. */
export const Printing = createContext(false);

export function usePrinting(): boolean {
  return useContext(Printing);
}

export function copy(value: number | string): void {
  host.post({ kind: "copy", text: String(value) });
}

export function shown(value: number | string | null, { decimals }: NumberStyle = {}): string {
  return typeof value === "number" ? formatNumber(value, decimals) : (value ?? "");
}

interface ValueProps extends NumberStyle {
  value: number | string;
  /** In place of the formatted value. */
  text?: string;
}

/** Shown rounded; a click or Enter copies every digit. */
export function Value({ value, unit, decimals, text = shown(value, { decimals }) }: ValueProps): VNode {
  const printing = usePrinting();
  return (
    <>
      {printing ? (
        <span title={String(value)}>{text}</span>
      ) : (
        <button class="value" title={`Copy ${value}`} onClick={() => copy(value)}>
          {text}
        </button>
      )}
      {unit && <span class="unit"> {unit}</span>}
    </>
  );
}

export function Link({ onClick, children }: { onClick: () => void; children: ComponentChildren }): VNode {
  if (usePrinting()) return <span class="muted">{children}</span>;
  return (
    <button class="link" onClick={onClick}>
      {children}
    </button>
  );
}

interface FoldProps {
  /** What the user's choice to open or fold it is remembered by. */
  id: string;
  class: string;
  summary: ComponentChildren;
  folded?: boolean;
  /** Called only while it is open. */
  children: () => ComponentChildren;
}

export function Fold({ id, summary, folded, children, ...rest }: FoldProps): VNode {
  const printing = usePrinting();
  const [, redraw] = useState(0);
  const open = (printing ? undefined : savedValue<boolean>(`open ${id}`)) ?? !folded;
  const toggle = (event: Event): void => {
    event.preventDefault();
    saveValue(`open ${id}`, !open);
    redraw((count) => count + 1);
  };
  return (
    <details class={`fold ${rest.class}`} open={open} data-fold={id}>
      <summary onClick={toggle}>{summary}</summary>
      {(open || printing) && <div class="fold-body">{children()}</div>}
    </details>
  );
}

type SectionProps = Pick<FoldProps, "folded" | "children"> & { title: string; aside?: string };

export function Section({ title, aside, ...rest }: SectionProps): VNode {
  const summary = (
    <>
      <h2>{title}</h2>
      {aside && <span class="aside">{aside}</span>}
    </>
  );
  return <Fold id={title} class="section" summary={summary} {...rest} />;
}

/** The time, renewed a few times a second while `ticking`. */
export function useClock(ticking: boolean, offset: number): number {
  const [, tick] = useState(0);
  useEffect(() => {
    const timer = ticking ? setInterval(() => tick((count) => count + 1), 200) : undefined;
    return () => clearInterval(timer);
  }, [ticking]);
  return Date.now() + offset;
}
