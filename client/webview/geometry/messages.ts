import type { Requests } from "../../../server/src/protocol/messages";

export type ToGeometry =
  | { kind: "geometry"; answer: Requests["molgate/geometry"]["result"]; point: number; webGl: boolean }
  /** The atoms, from 0, on the editor's selected lines. */
  | { kind: "cursor"; atoms: number[] };

export type FromGeometry =
  | { kind: "select-atom"; atom: number }
  | { kind: "select-point"; point: number }
  /** In base64. */
  | { kind: "save"; png: string };
