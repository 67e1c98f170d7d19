import type { Field, OrbitalSource, OrbitalsView, Volume } from "../../../server/src/protocol/geometry-view";

export interface BrowserStatus {
  /** What a run is doing, while the orbitals wait for it. */
  working?: string;
  /** Why there are no orbitals, or no newer ones. */
  problem?: string;
  /** The molecule, basis or method has changed since the orbitals were computed. */
  outdated: boolean;
  /** From 1. */
  ticked: number[];
  /** The choice of the workflow's `active_space` stage, if it has one. */
  selector?: string;
  /** The scan point, in words. */
  point?: string;
  webGl: boolean;
}

export type ToOrbitals =
  /** `id` names the set, so that a volume of an earlier one is never drawn on it. */
  | { kind: "orbitals"; id: string; source: OrbitalSource; view: OrbitalsView }
  | { kind: "status"; status: BrowserStatus }
  | { kind: "volume"; id: string; field: Field; volume?: Volume; problem?: string };

export type FromOrbitals =
  | { kind: "field"; field: Field }
  | { kind: "source"; source: OrbitalSource }
  | { kind: "tick"; index: number; ticked: boolean }
  | { kind: "compute" | "cancel" | "run" }
  /** In base64. */
  | { kind: "save"; png: string };
