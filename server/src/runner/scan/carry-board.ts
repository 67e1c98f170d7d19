import type { StageName } from "../../protocol/stage-names";
import { type Axis, type CarryExchange, type Parcel, isMidRow, neighbourOf } from "./neighbours";

interface Posting {
  readonly carry: Promise<Parcel | null>;
  readonly deliver: (carry: Parcel | null) => void;
}

/** Holds each carry in memory until the last point that needs it has taken it. */
export class CarryBoard implements CarryExchange<Parcel> {
  private readonly postings = new Map<string, Posting>();
  /** For each stage and point, how many points have yet to receive its carry. */
  private readonly takers = new Map<StageName, Int32Array>();

  constructor(
    private readonly axes: readonly Axis[],
    private readonly pointCount: number,
  ) {}

  async receive(point: number, stage: StageName): Promise<Parcel | null> {
    const neighbour = neighbourOf(this.axes, point, stage);
    if (neighbour === undefined) return null;
    const carry = await this.posting(neighbour, stage).carry;
    if (--this.takersOf(stage)[neighbour] === 0) this.postings.delete(`${stage} ${neighbour}`);
    return carry;
  }

  post(point: number, stage: StageName, carry: Parcel | null, early = false): void {
    // A step of another scan may not reach this stage, and would then take the checkpoint as its own, warnings and all.
    if (early && !isMidRow(this.axes, point)) return;
    if (this.takersOf(stage)[point] > 0) this.posting(point, stage).deliver(carry);
  }

  private takersOf(stage: StageName): Int32Array {
    let takers = this.takers.get(stage);
    if (takers) return takers;
    this.takers.set(stage, (takers = new Int32Array(this.pointCount)));
    for (let point = 0; point < this.pointCount; point++) {
      const neighbour = neighbourOf(this.axes, point, stage);
      if (neighbour !== undefined) takers[neighbour]++;
    }
    return takers;
  }

  private posting(point: number, stage: StageName): Posting {
    let posting = this.postings.get(`${stage} ${point}`);
    if (posting) return posting;
    let deliver!: Posting["deliver"];
    const carry = new Promise<Parcel | null>((resolve) => (deliver = resolve));
    this.postings.set(`${stage} ${point}`, (posting = { carry, deliver }));
    return posting;
  }
}
