export type Cell = string | number | boolean | null | undefined;

/** A spreadsheet runs text that starts with one of these as a formula. */
const FORMULA_START = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;

function field(cell: Cell, separator: string): string {
  if (cell === null || cell === undefined) return "";
  if (typeof cell !== "string") return String(cell);
  const text = FORMULA_START.test(cell) ? `'${cell}` : cell;
  return /[";\t\r\n]/.test(text) || text.includes(separator) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** RFC 4180, with numbers at full precision. Text that a spreadsheet would run gets a leading apostrophe. */
export function csvText(rows: readonly (readonly Cell[])[], separator: "," | "\t" = ","): string {
  return rows.map((row) => `${row.map((cell) => field(cell, separator)).join(separator)}\r\n`).join("");
}
