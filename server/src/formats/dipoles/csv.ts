// Dipole magnitudes in the first column of a table, below any header.
import { parse } from "csv-parse/sync";
import { numberIn, quote, type TextFile } from "../text-file";

interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

const MISSING = /^(|nan|n\/?a|null|none|-+|\?+|#.*|[+-]?inf(inity)?)$/i;
const DECIMAL_COMMA = /^[+-]?\d+,\d+(e[+-]?\d+)?$/i;

function valueIn({ cells }: Row): number | undefined {
  return numberIn(cells[0].replace(/^'|\s*(debye|d)$/gi, ""));
}

/** The rows that hold anything, without comments. */
function rowsOf(file: TextFile): Row[] {
  const lines = [...file.lines.entries()].filter(
    ([, text]) => /[^\s,;"|]/.test(text) && !/^\s*(#(?![A-Z/]+0?[!?]?\s*([,;]|$))|sep=)/.test(text),
  );
  const numeric = lines.filter(([, text]) => /^\s*"?[+-]?[\d.]/.test(text));
  const delimiter = [";", "\t", "|"].find((each) => numeric.some(([, text]) => text.includes(each))) ?? ",";
  const hasDecimalCommas =
    numeric.length > 0 && numeric.every(([, text]) => DECIMAL_COMMA.test(text.trim()) || !/[.,]/.test(text));
  const header = lines[lines.indexOf(numeric[0]) - 1] as [number, string] | undefined;
  const unclear = numeric.find(([, text]) => DECIMAL_COMMA.test(text.trim()));
  if (hasDecimalCommas && unclear && header?.[1].replace(/"[^"]*"/g, "").includes(",")) {
    file.fail(
      unclear[0],
      `${quote(unclear[1])} could be one number or two cells. Write the dipole with a decimal point.`,
    );
  }
  return lines.map(([line, text]) => {
    if (hasDecimalCommas && DECIMAL_COMMA.test(text.trim())) return { line, cells: [text.trim()] };
    try {
      return { line, cells: parse(text, { delimiter, relax_quotes: true, trim: true })[0].map((cell) => cell.trim()) };
    } catch {
      return { line, cells: [text.trim()] };
    }
  });
}

/** Empty if the table has no numbers. */
export function csvDipoles(file: TextFile): number[] {
  const rows = rowsOf(file);
  // A first line such as "0" is a header, as pandas writes it; a number with decimals is not.
  const isData = (row: Row, index: number): boolean =>
    valueIn(row) !== undefined && (index > 0 || /[.,]/.test(row.cells[0]));
  let first = rows.findIndex(isData);
  if (first < 0) return [];
  // Under a title, the first heading may be empty. An empty first cell under a heading is a missing dipole.
  const isHeading = (index: number): boolean =>
    rows[index].cells[0] === "" && rows[index - 1].cells.filter(Boolean).length < 2;
  while (first > 1 && MISSING.test(rows[first - 1].cells[0]) && !isHeading(first - 1)) first--;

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
