/** Lets a long loop go on after an interruption. A state is plain data that is never changed once saved. */
export interface Checkpoint<State> {
  readonly saved?: State;
  readonly save: (state: State) => void;
}

export const NO_CHECKPOINT = { save: (): void => {} };

/** A sequence of tasks, of which some are done and one may be under way. */
export interface Sequence<Result, Inner> {
  readonly done: readonly Result[];
  readonly inner?: Inner;
}

/** Runs `next` until it gives nothing. Each task gets a checkpoint of its own inside the sequence's. */
export function runSequence<Result, Inner>(
  checkpoint: Checkpoint<Sequence<Result, Inner>>,
  next: (done: readonly Result[], own: Checkpoint<Inner>) => Result | undefined,
): readonly Result[] {
  let { done, inner: saved }: Sequence<Result, Inner> = checkpoint.saved ?? { done: [] };
  for (;;) {
    const result = next(done, { saved, save: (inner) => checkpoint.save({ done, inner }) });
    if (result === undefined) return done;
    [done, saved] = [[...done, result], undefined];
  }
}
