import type { StageName } from "../protocol/stage-names";

/** A place in a workflow, named by meaning; the language layer turns it into a line and column. */
export interface Place {
  /** Default: the stage that is being checked or run. */
  readonly stage?: StageName;
  /** Default: the stage's head (its keyword and choice). */
  readonly setting?: string;
  /** A row of `atoms` or `zmatrix`, or an item of a list, from 0. */
  readonly index?: number;
}

/** A quick fix, named by meaning; the language layer turns it into text edits. It adds the stage if that is absent. */
export interface Fix {
  readonly title: string;
  /** Default: the stage of the problem. */
  readonly stage?: StageName;
  readonly choice?: string;
  /** Settings to write, as source text: `{ multiplicity: "3" }`. Null removes one. */
  readonly settings?: Readonly<Record<string, string | null>>;
  /** New text for the first word of the row that the problem names. */
  readonly rowLabel?: string;
  readonly removeStage?: true;
}

export interface Problem {
  /** Stable, in kebab case, and listed in the `codes` of the stage that reports it. */
  readonly code: string;
  /** Names the cause and the fix. */
  readonly message: string;
  readonly at?: Place;
  readonly fixes?: readonly Fix[];
}
