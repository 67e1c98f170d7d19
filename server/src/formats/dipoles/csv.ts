// Dipole magnitudes in the first column of a table, below any header.
import { parse } from "csv-parse/sync";
import { numberIn, quote, type TextFile } from "../text-file";

interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

const MISSING = /^(nan|n\/?a|null|none|fail.*|error.*|\?+|#.*|[+-]?inf(inity)?)$/i;
const DECIMAL_COMMA = /^[+-]?\d+,\d+(e[+-]?\d+)?$/i;

function valueIn({ cells }: Row): number | undefined {
  return numberIn(cells[0].replace(/^'|\s*(debye|d)$/gi, ""));
}

/** What follows the first number of a line. A comma there may be a decimal one, and then what follows that decides. */
function delimiterOf(file: TextFile): string {
  const numeric = [...file.lines.entries()].filter(([, text]) => /^\s*["']?[+-]?[\d.]/.test(text));
  const marks = numeric.map(
    ([, text]) => /^\s*("[^"]*"|[+-]?\d+,\d+[^,;\t|]*(?=[;\t|])|[^,;\t|]*)([,;\t|])/.exec(text)?.[2],
  );
  const other = marks.find((mark) => mark !== undefined && mark !== ",");
  const unclear = numeric.filter(([, text]) => DECIMAL_COMMA.test(text.trim()));
  if (other || unclear.length === 0 || numeric.some(([, text]) => /^[^,]*\./.test(text))) return other ?? ",";
  const header = file.lines.slice(0, numeric[0][0]).findLast((text) => /\S/.test(text)) ?? "";
  if (!header.replace(/"[^"]*"/g, "").includes(",")) return ";";
  const [[line, text]] = unclear;
  return file.fail(line, `${quote(text)} could be one number or two cells. Write the dipole with a decimal point.`);
}

/** The rows that hold anything, without comments. A spreadsheet's error, such as #N/A, is no comment. */
function rowsOf(file: TextFile): Row[] {
  const text = file.lines
    .map((line) => (/^\s*(#(?![A-Z/]+0?[!?]?\s*([,;]|$))|sep=)/.test(line) ? "" : line))
    .join("\n");
  const rows: Row[] = [];
  const delimiter = delimiterOf(file);
  try {
    parse(text, {
      ...{ delimiter, relax_quotes: true, relax_column_count: true, ltrim: true },
      on_record: (cells, { lines }) => void rows.push({ line: lines - 1, cells: cells.map((cell) => cell.trim()) }),
    });
  } catch {
    file.fail((rows.at(-1)?.line ?? -1) + 1, "A quote is not closed.");
  }
  return rows.filter(({ cells }) => cells.some(Boolean));
}

/** A row below a heading that was meant to hold a dipole. Taking it for the header would shift every state. */
function isSpoilt({ cells: [first, ...others] }: Row, above: Row): boolean {
  if (first === "") return above.cells.filter(Boolean).length > 1;
  return MISSING.test(first) || /\d[.,]\d/.test(first) || others.some((cell) => numberIn(cell) !== undefined);
}

/** Empty if the table has no numbers. */
export function csvDipoles(file: TextFile): number[] {
  const rows = rowsOf(file);
  // A first line such as "0" is a header, as pandas writes it; a number with decimals is not.
  const isData = (row: Row, index: number): boolean =>
    valueIn(row) !== undefined && (index > 0 || /[.,]/.test(row.cells[0]));
  let first = rows.findIndex(isData);
  if (first < 0) return [];
  while (first > 1 && isSpoilt(rows[first - 1], rows[first - 2])) first--;

  const header = rows[first - 1] as Row | undefined;
  const body = rows
    .slice(first, rows.findLastIndex(isData) + 1)
    .filter(({ cells }) => cells[0] !== header?.cells[0] || numberIn(cells[0]) !== undefined);
  const isNumbered = body.every(({ cells }) => cells.length > 1 && /^\d+$/.test(cells[0]));
  if (header && isNumbered && /^(|state|root|index|id|n|no\.?)$/i.test(header.cells[0])) {
    file.fail(header.line, "The first column numbers the rows. Put the dipoles in the first column.");
  }
  return body.map((row) => {
    const value =
      valueIn(row) ?? file.fail(row.line, `The first cell holds ${quote(row.cells[0])}, not a dipole in debye.`);
    return value >= 0
      ? value
      : file.fail(row.line, `${quote(row.cells[0])} is negative. Give the magnitude of the dipole.`);
  });
}
