// Says why a value is not even of the kind that its place takes, and what was likely meant.
import { ELEMENT_SYMBOLS, elementName } from "../../chemistry/geometry/elements";
import type { ValueType } from "../../stages/framework/value-types";
import { error, replacement } from "../fault";
import { multiplicityNamed } from "../habits";
import { quoted, sameWord, suggest } from "../wording";
import type { Conversion } from "./convert";
import { describeType, optionsOf } from "./describe-type";
import { formatValue, type Located, spelling } from "./value";

type Fits = (located: Located, type: ValueType) => boolean;

/** The words and forms that a type takes, alone or in a list. */
function namesOf(type: ValueType): string[] {
  return optionsOf(type).flatMap((option) => {
    if (option.kind === "word") return Object.keys(option.words);
    if (option.kind === "call") return Object.keys(option.functions);
    if (option.kind === "list") return namesOf(option.item);
    if (option.kind === "boolean") return ["true", "false"];
    return option.kind === "orbital" ? ["homo", "lumo"] : [];
  });
}

/** Source text that fits: the value in brackets or out of its quotes, `true` for `yes`, `H` for `hydrogen`. */
function rewritten(located: Located, type: ValueType, { source, subject }: Conversion, fits: Fits): string | undefined {
  const { span } = located;
  const written = spelling(located) ?? formatValue(located.value);
  switch (type.kind) {
    case "list":
      return (type.minLength ?? 0) <= 1 && fits(located, type.item)
        ? `[${source.slice(span.start, span.end)}]`
        : undefined;
    case "boolean":
      return /^(?:true|yes|on|1)$/i.test(written)
        ? "true"
        : /^(?:false|no|off|0)$/i.test(written)
          ? "false"
          : undefined;
    case "number": {
      const value =
        (subject === "'multiplicity'" ? multiplicityNamed(written) : undefined) ?? Number(written.trim() || NaN);
      return Number.isFinite(value) && fits({ span, value: { kind: "number", value } }, type)
        ? String(value)
        : undefined;
    }
    case "element":
      return ELEMENT_SYMBOLS.find((_, i) => sameWord(elementName(i + 1), written) || written === `${i + 1}`);
    default:
      return undefined;
  }
}

export function reportMismatch(located: Located, type: ValueType, conversion: Conversion, fits: Fits): void {
  const { scope, subject } = conversion;
  const { value, span } = located;
  const options = optionsOf(type);
  const takes = `${subject} takes ${describeType(type)}`;
  const better = options.map((option) => rewritten(located, option, conversion, fits)).find(Boolean);
  const fix = better === undefined ? undefined : replacement(`Change to ${quoted(better)}`, span, better);
  const mismatch = error("wrong-type", span, `${takes}, not ${quoted(formatValue(value))}.`, fix);
  const text = spelling(located);
  const word = value.kind === "word" ? value.word : value.kind === "form" ? value.name : text && { text, span };
  const names = namesOf(type);
  if (!word || fix || names.some((name) => sameWord(name, word.text))) return scope.report(mismatch);

  if (names.length > 0) {
    const { advice, fix } = suggest(word.text, word.span, names);
    return scope.report(error("unknown-word", word.span, `${takes}, not ${quoted(word.text)}.${advice}`, fix));
  }
  const takesKind = (...kinds: ValueType["kind"][]): boolean => options.some(({ kind }) => kinds.includes(kind));
  if (value.kind === "form" && takesKind("number")) return scope.unknownFunction(word);
  if (value.kind !== "word" || takesKind("element")) return scope.report(mismatch);
  if (!takesKind("text", "path", "basis")) return scope.unknownVariable(word);
  const addQuotes = replacement("Add quotes", word.span, `"${word.text}"`);
  scope.report(error("missing-quotes", word.span, `${takes}: write "${word.text}".`, addQuotes));
}
