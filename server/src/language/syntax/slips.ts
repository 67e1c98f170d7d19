// Syntax errors that come from the habits of other programs, each with its own message and fixes.
import { error, type Fault, replacement } from "../fault";
import { lineEnd, lineStart } from "../text-lines";

interface Slip {
  readonly pattern: RegExp;
  readonly message: string;
  /** Replacements for the match, the likeliest first. */
  readonly rewrite?: (match: RegExpExecArray) => string[];
}

/** Characters on either side of the error. */
const REACH = 200;

const SLIPS: readonly Slip[] = [
  {
    pattern: /(?<=^\s*)\$(?:molecule|rem|end)\b.*/gi,
    message:
      "This is input for the Q-Chem program, which Molgate does not read. Start with 'molecule { atoms { … } }'.",
  },
  { pattern: /(?<=^\s*|\s)(?:\/\/|[!%])/g, message: "A comment starts with '#'.", rewrite: () => ["#"] },
  {
    pattern: /(?<=^\s*)[-+]?\d\s+[1-9](?=\s*$)/g,
    message: "Write the charge and the multiplicity as settings of molecule: 'charge = 0, multiplicity = 1'.",
  },
  {
    pattern: /(?<=active_space)\s*(?:cas(?:ci|(scf))?)?\s*\(\s*(\d+)e?\s*,\s*(\d+)o?\s*\)/gi,
    message: "Write the size of an active space as settings.",
    rewrite: ([, optimized, electrons, orbitals]) => [
      ` cas { electrons = ${electrons}, orbitals = ${orbitals}${optimized ? ", optimize = true" : ""} }`,
    ],
  },
  { pattern: /\*\*/g, message: "A power is written with '^'.", rewrite: () => ["^"] },
  {
    pattern: /(?<==\s*-?)\d+(?:[,_]\d+)+/g,
    message: "Write a number without separators, and with a point for its decimals.",
    rewrite: ([number]) => [
      ...(/^[1-9]\d{0,2}(?:[,_]\d{3})+$/.test(number) ? [number.replace(/\D/g, "")] : []),
      ...(/^\d+,\d+$/.test(number) ? [number.replace(",", ".")] : []),
    ],
  },
];

/** The better account of a syntax error at this offset, if there is one. */
export function slipAt(text: string, offset: number): Fault | undefined {
  const from = Math.max(0, offset - REACH);
  const near = text.slice(from, offset + REACH);
  const start = from + lineStart(near, offset - from);
  const line = text.slice(start, from + lineEnd(near, offset - from));
  for (const { pattern, message, rewrite } of SLIPS) {
    for (const match of line.matchAll(pattern)) {
      const span = { start: start + match.index, end: start + match.index + match[0].length };
      if (offset < span.start || offset >= span.end) continue;
      const fixes = rewrite?.(match).map((written) => replacement(`Change to '${written.trim()}'`, span, written));
      return error("syntax", span, message, ...(fixes ?? []));
    }
  }
  return undefined;
}
