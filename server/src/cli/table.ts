// A table for a terminal, made line by line, so that a long one is never all in memory.
import { paint, printable } from "./output";

export interface Cell {
  readonly heading: string;
  /** Tells apart columns with one heading. */
  readonly key?: string;
  readonly text: string;
  readonly left?: boolean;
}

interface Column extends Omit<Cell, "text"> {
  readonly key: string;
  /** Of its widest cell. */
  width: number;
}

const keyOf = ({ key, heading }: Cell): string => key ?? heading;

/** A column that only some rows have stands after its neighbour in the first of them. Empty ones are left out. */
function columnsOf(rows: Iterable<readonly Cell[]>): Column[] {
  const columns: Column[] = [];
  for (const row of rows) {
    let place = -1;
    for (const cell of row) {
      const known = columns.findIndex(({ key }) => key === keyOf(cell));
      place = known < 0 ? place + 1 : known;
      if (known < 0) columns.splice(place, 0, { ...cell, key: keyOf(cell), width: 0 });
      columns[place].width = Math.max(columns[place].width, cell.text.length);
    }
  }
  return columns.filter(({ width }) => width > 0);
}

/** It goes through the items twice. */
export function* tableLines<Item>(items: Iterable<Item>, cellsOf: (item: Item) => Cell[]): Generator<string> {
  function* rows(): Generator<Cell[]> {
    for (const item of items) yield cellsOf(item);
  }
  const columns = columnsOf(rows());
  if (columns.length === 0) return;
  function line(textIn: (column: Column) => string): string {
    const padded = columns.map((column) => {
      const width = Math.max(column.width, column.heading.length);
      return column.left ? textIn(column).padEnd(width) : textIn(column).padStart(width);
    });
    return printable(padded.join("  ")).trimEnd();
  }
  yield `${paint(
    process.stdout,
    "bold",
    line(({ heading }) => heading),
  )}\n`;
  for (const row of rows()) yield `${line(({ key }) => row.find((cell) => keyOf(cell) === key)?.text ?? "")}\n`;
}
