// Judges from a scan's first points how many to run at once. It decides only the speed, never the numbers.
import type { StageName } from "../../protocol/stage-names";
import { CARRY_RULES, type CarryExchange, type Parcel } from "./neighbours";

/** Until then, a point's time is mostly that of loading and compiling the engine. */
const WARM_UP_SECONDS = 1.5;

/** Each lane compiles an engine of its own. So much work must be left to repay that. */
const WORTHWHILE_SECONDS = 5;

/**
 * Passing a point to a lane and back costs about 0.01 s, so lighter points need more threads and more work. And if a
 * scan of 1,000 points pays for the memory of lanes, one of 100 does too.
 */
const LIGHT_POINT_SECONDS = 0.06;
const WORTHWHILE_SECONDS_IF_LIGHT = 60;
const FEWEST_THREADS_IF_LIGHT = 4;

const JUDGED_POINTS = 3;

export interface Lap {
  readonly seconds: number;
  /** The longest that the next point would have had to wait for one stage. */
  readonly serialSeconds: number;
}

export interface Room {
  readonly pointsLeft: number;
  readonly threads: number;
  /** How many engines fit in memory. */
  readonly engines: number;
}

export function laneCount({ seconds, serialSeconds }: Lap, { pointsLeft, threads, engines }: Room): number {
  const isLight = seconds < LIGHT_POINT_SECONDS;
  if (isLight && threads < FEWEST_THREADS_IF_LIGHT) return 1;
  if (seconds * pointsLeft < (isLight ? WORTHWHILE_SECONDS_IF_LIGHT : WORTHWHILE_SECONDS)) return 1;
  return Math.max(1, Math.min(threads, pointsLeft, engines, Math.round(seconds / serialSeconds)));
}

/** Times points that run one after another, and by passing on their carries, the stages that wait for one another. */
export class Stopwatch implements CarryExchange<Parcel> {
  private readonly start = performance.now();
  private readonly received = new Map<StageName, number>();
  private lapStart = this.start;
  private serialSeconds = 0;
  private laps: Lap[] = [];

  /** Without `chained`, no point waits for another. */
  constructor(
    private readonly carries: CarryExchange<Parcel>,
    private readonly chained: boolean,
  ) {}

  receive(point: number, stage: StageName): Promise<Parcel | null> {
    if (this.chained && CARRY_RULES[stage]?.reach === 1) this.received.set(stage, performance.now());
    return this.carries.receive(point, stage);
  }

  post(...args: Parameters<CarryExchange<Parcel>["post"]>): void {
    const since = this.received.get(args[1]);
    if (since !== undefined) this.serialSeconds = Math.max(this.serialSeconds, (performance.now() - since) / 1000);
    this.received.delete(args[1]);
    this.carries.post(...args);
  }

  /** Call it after each point. Gives the quickest of the last few, once the engine is warm. */
  lap(): Lap | undefined {
    const now = performance.now();
    const lap = { seconds: (now - this.lapStart) / 1000, serialSeconds: this.serialSeconds };
    this.laps = [lap, ...this.laps].slice(0, JUDGED_POINTS);
    [this.lapStart, this.serialSeconds] = [now, 0];
    if (now - this.start < 1000 * WARM_UP_SECONDS) return undefined;
    return this.laps.reduce((quickest, other) => (other.seconds < quickest.seconds ? other : quickest));
  }
}
