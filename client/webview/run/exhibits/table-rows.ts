// Searching, sorting and copying a table's rows.
import type { TableExhibit } from "../../../../server/src/protocol/exhibits";
import { csvText } from "../../../../server/src/protocol/tables/csv";
import { formatNumber } from "../../../src/runs/numbers";

type Rows = Pick<TableExhibit, "columns" | "rows">;

export interface Sorting {
  column: number;
  descending: boolean;
}

const plain = (text: string): string => text.toLowerCase().replaceAll("−", "-");

/** Each row's cells as they are shown, between spaces. */
export function searchTexts({ columns, rows }: Rows): string[] {
  const text = (cell: Rows["rows"][0][0], column: number): string =>
    typeof cell === "number" ? formatNumber(cell, columns[column]?.decimals) : (cell ?? "");
  return rows.map((row) => ` ${plain(row.map(text).join(" ")).replaceAll(", ", " ")} `);
}

/** The rows that hold every word. A word like `Z1` matches whole, so that it does not find `Z10`. */
export function matchingRows(texts: readonly string[], query: string): number[] {
  const words = plain(query).split(/\s+/).filter(Boolean);
  const needles = words.map((word) => (/^[a-z]+\d+$/.test(word) ? ` ${word} ` : word));
  return [...texts.keys()].filter((row) => needles.every((needle) => texts[row].includes(needle)));
}

const collator = new Intl.Collator("en", { numeric: true });

/** Empty cells come last either way. */
export function sortedRows({ rows }: Rows, indices: readonly number[], { column, descending }: Sorting): number[] {
  return indices.toSorted((first, second) => {
    const [a, b] = [rows[first][column] ?? null, rows[second][column] ?? null];
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    const order = typeof a === "number" && typeof b === "number" ? a - b : collator.compare(String(a), String(b));
    return descending ? -order : order;
  });
}

function headingOf({ heading, unit }: Rows["columns"][0]): string {
  return unit ? `${heading} (${unit})` : heading;
}

/** Separated by tabs, as a spreadsheet pastes it. */
export function clipboardText({ columns, rows }: Rows, indices: readonly number[]): string {
  return csvText([columns.map(headingOf), ...indices.map((row) => rows[row])], "\t");
}

export interface ColumnShape {
  numeric: boolean;
  /** The largest magnitude, for bars. */
  largest: number;
  /** The longest cell. */
  characters: number;
}

export function columnShapes({ columns, rows }: Rows): ColumnShape[] {
  return columns.map(({ decimals }, column) => {
    const shape = { numeric: false, largest: 0, characters: 0 };
    for (const { [column]: cell } of rows) {
      if (typeof cell === "string") shape.characters = Math.max(shape.characters, cell.length);
      if (typeof cell !== "number") continue;
      shape.numeric = true;
      shape.largest = Math.max(shape.largest, Math.abs(cell));
    }
    const widest = formatNumber(-shape.largest, decimals).length;
    const digits = decimals === undefined && !Number.isInteger(shape.largest) ? 12 : widest;
    if (shape.numeric) shape.characters = Math.max(shape.characters, digits);
    return shape;
  });
}
