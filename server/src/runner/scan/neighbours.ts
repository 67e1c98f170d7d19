// Which scan point starts from which. This depends on the scan alone, never on threads or timing, so that a scan gives
// the same numbers however it is run or interrupted.
import type { StageName } from "../../protocol/stage-names";
import type { RunContext } from "../../stages/framework/contexts";
import type { Checkpoint } from "../checkpoints/stage-slot";

export interface Axis {
  readonly count: number;
  /** Nothing is carried between values that are text. */
  readonly numeric: boolean;
}

interface CarryRule {
  /** The earlier stages whose products go along with the stage's own. */
  readonly companions: readonly StageName[];
  /** The most steps between a point and its neighbour: a power of two. */
  readonly reach: number;
  /** Compares a new product with the neighbour's, and warns of a break between them. */
  readonly review?: (product: unknown, context: RunContext) => Promise<void>;
}

/** Orbitals go step by step, to stay on one state. Parameters also jump, so that several points optimise at once. */
export const CARRY_RULES: Readonly<Partial<Record<StageName, CarryRule>>> = {
  scf: { companions: [], reach: 1 },
  active_space: {
    companions: ["scf"],
    reach: 1,
    review: async (...args) => (await import("./orbital-character")).reviewActiveSpace(...args),
  },
  algorithm: { companions: ["ansatz"], reach: 8 },
};

/** What one stage of a point hands to the points that start from it. */
export interface Carry {
  /** Digests of the stage's configuration, and of that together with its inputs. */
  readonly configuration: string;
  readonly calculation: string;
  readonly checkpoint: Checkpoint;
  readonly companions: Partial<Record<StageName, unknown>>;
}

/** A lane's carry stays in its bytes until another lane opens it: it can hold a whole circuit. */
export type Parcel = Carry | Uint8Array;

/** Hands carries from point to point. Each point posts once for each stage with a rule, null if it has nothing. */
export interface CarryExchange<Cargo = Carry> {
  receive(point: number, stage: StageName): Promise<Cargo | null>;
  /** An `early` carry comes before the stage's last checks, and lacks their warnings. The whole one follows. */
  post(point: number, stage: StageName, carry: Cargo | null, early?: boolean): void;
}

/** The last numeric axis on which a point is not the first: its position there, and the points in one step. */
function carryAxis(axes: readonly Axis[], point: number): { position: number; stride: number } | undefined {
  let stride = 1;
  for (const { count, numeric } of axes.toReversed()) {
    const position = Math.floor(point / stride) % count;
    if (numeric && position > 0) return { position, stride };
    stride *= count;
  }
  return undefined;
}

/** Position n looks back by the largest power of two that divides n, up to the stage's reach. */
export function neighbourOf(axes: readonly Axis[], point: number, stage: StageName): number | undefined {
  const [rule, axis] = [CARRY_RULES[stage], carryAxis(axes, point)];
  return rule && axis && point - axis.stride * Math.min(axis.position & -axis.position, rule.reach);
}

/** Whether a point is a later step of the last numeric scan, so that only the next step starts from it. */
export function isMidRow(axes: readonly Axis[], point: number): boolean {
  const inner = axes.slice(axes.findLastIndex(({ numeric, count }) => numeric && count > 1) + 1);
  return carryAxis(axes, point)?.stride === inner.reduce((stride, { count }) => stride * count, 1);
}

/** Points that look back by the full reach form chains as long as the scan; all other chains are short. */
export function isOnLongChain(axes: readonly Axis[], point: number, stage: StageName): boolean {
  const [rule, axis] = [CARRY_RULES[stage], carryAxis(axes, point)];
  return rule !== undefined && axis !== undefined && axis.position % rule.reach === 0;
}
