// What a stage shows in the run panel and the HTML report. Stages describe, the panel draws; all text is plain text.

export interface NumberStyle {
  unit?: string;
  /** Digits shown after the point. Copying gives them all. */
  decimals?: number;
}

interface Titled {
  title: string;
  /** One sentence on how to read it. */
  note?: string;
  /** Starts folded: detail that most users skip. */
  folded?: boolean;
}

export interface FactsExhibit extends Titled {
  kind: "facts";
  facts: ({ label: string; value: number | string } & NumberStyle)[];
}

/** Long tables get a search box and draw only the rows in view. */
export interface TableExhibit extends Titled {
  kind: "table";
  columns: ({ heading: string; monospace?: boolean; bars?: boolean } & NumberStyle)[];
  rows: (number | string | null)[][];
  /** Rows to stress, from 0. */
  marked?: number[];
  /** For each row, the id of a `CircuitView` that it opens. */
  circuits?: string[];
  /** For each row, what unfolds below it, such as a histogram. */
  details?: Exhibit[];
}

export interface Series {
  label: string;
  style: "line" | "points" | "bars";
  x: number[];
  y: (number | null)[];
  errors?: number[];
}

export interface PlotExhibit extends Titled {
  kind: "plot";
  xLabel: string;
  yLabel: string;
  logarithmic?: boolean;
  /** Names for x = 0, 1, 2, … */
  categories?: string[];
  series: Series[];
  /** Horizontal lines: a reference energy, a cut. */
  thresholds?: { label: string; y: number }[];
}

export interface Level {
  /** From 1. */
  index: number;
  energy: number;
  occupation: number;
  irrep?: string;
  active: boolean;
}

/** An orbital level diagram. A later stage's replaces an earlier one's, as it knows more. */
export interface LevelsExhibit extends Titled {
  kind: "levels";
  levels: Level[];
}

/** A coupling map with the qubits placed on it. */
export interface GraphExhibit extends Titled {
  kind: "graph";
  nodes: { label: string; used: boolean; x: number; y: number }[];
  edges: { from: number; to: number; weight: number }[];
}

export type Exhibit = FactsExhibit | TableExhibit | PlotExhibit | LevelsExhibit | GraphExhibit;
