// Turns a value into what a stage receives for a setting's type, or says why it does not fit.
import { atomicNumberOf, ELEMENT_SYMBOLS, elementName } from "../../chemistry/geometry/elements";
import type { ListType, NumberType, Parameter, ValueType } from "../../stages/framework/value-types";
import { counted } from "../../support/quantities";
import { error, type Fault, replacement } from "../fault";
import { notAvailable } from "../reserved";
import type { Word } from "../syntax/tree";
import { findKey, listed, quoted, sameWord, suggest } from "../wording";
import type { QuickFix } from "../workflow";
import { describeRange, describeType, formLabel, optionsOf, tupleLabel } from "./describe-type";
import type { Scope } from "./scope";
import { formatNumber, formatValue, type Located } from "./value";

/** A value that does not fit. Faults wait in `report`, since another option of an `either` may yet fit. */
export class Misfit {
  constructor(readonly report: () => void) {}
}

export interface Conversion {
  readonly scope: Scope;
  readonly source: string;
  /** What takes the value, as messages name it. */
  readonly subject: string;
  /** Words that the language reserves for this setting. */
  readonly reserved: readonly string[];
}

function misfit({ scope }: Conversion, fault: Fault): Misfit {
  return new Misfit(() => scope.report(fault));
}

export function convert(located: Located, type: ValueType, conversion: Conversion): unknown {
  if (located.value.kind === "invalid") return new Misfit(() => {});
  const { variable, span } = located;
  const readings: Located[] = variable ? [located, { span, value: { kind: "word", word: variable } }] : [located];
  let first: Misfit | undefined;
  for (const reading of readings) {
    for (const option of optionsOf(type)) {
      const result = convertOption(reading, option, conversion);
      if (result instanceof Misfit) first ??= result;
      if (result instanceof Misfit || result === undefined) continue;
      if (reading !== located) conversion.scope.namesReadAsWords.add(span.start);
      return result;
    }
  }
  return first ?? new Misfit(() => reportMismatch(located, type, conversion));
}

function spelling({ value }: Located): string | undefined {
  return value.kind === "word" ? value.word.text : value.kind === "text" ? value.value : undefined;
}

/** Undefined if the value is not even of this kind. */
function convertOption(located: Located, type: ValueType, conversion: Conversion): unknown {
  const { value } = located;
  switch (type.kind) {
    case "number":
      return value.kind === "number" ? convertNumber(value.value, located, type, conversion) : undefined;
    case "boolean":
      return value.kind === "boolean" ? value.value : undefined;
    case "text":
    case "path":
    case "basis":
      return value.kind === "text" ? value.value : undefined;
    case "word":
      return findKey(type.words, spelling(located) ?? formatValue(value));
    case "element":
      return atomicNumberOf(spelling(located) ?? "");
    case "orbital": {
      if (value.kind === "orbital") return { from: value.from, offset: value.offset };
      const offset = convertOption(located, { kind: "number", integer: true, min: 1 }, conversion);
      return typeof offset === "number" ? { from: "start", offset } : offset;
    }
    case "list":
      return value.kind === "list" ? convertList(value.items, located, type, conversion) : undefined;
    case "tuple":
      if (value.kind !== "list") return undefined;
      return convertArguments(value.items, located, type.items, tupleLabel(type.items), conversion);
    case "call": {
      const name = findKey(type.functions, value.kind === "form" ? value.name.text : (spelling(located) ?? ""));
      if (name === undefined) return undefined;
      const { parameters } = type.functions[name];
      const items = value.kind === "form" ? value.items : [];
      const args = convertArguments(items, located, parameters, formLabel(name, parameters), conversion);
      return args instanceof Misfit ? args : { name, args };
    }
    default:
      return undefined;
  }
}

function convertNumber(given: number, located: Located, type: NumberType, conversion: Conversion): number | Misfit {
  const { subject } = conversion;
  const isWhole = Math.abs(given - Math.round(given)) < 1e-9;
  if (type.integer && !isWhole) {
    const message = `${subject} takes a whole number, not ${formatNumber(given)}.`;
    return misfit(conversion, error("wrong-type", located.span, message));
  }
  const number = type.integer ? Math.round(given) + 0 : given;
  const limit = type.integer ? Number.MAX_SAFE_INTEGER : Infinity;
  const { min = -limit, max = limit, above = -Infinity } = type;
  if (number >= min && number <= max && number > above) return number;
  const bound = number < min ? type.min : number > max ? type.max : undefined;
  const fix = bound === undefined ? undefined : replacement(`Change to ${bound}`, located.span, String(bound));
  const range = describeRange(Math.abs(number) > limit ? { ...type, min, max } : type);
  const message = `${subject} must be ${range}, not ${formatNumber(number)}.`;
  return misfit(conversion, error("out-of-range", located.span, message, fix));
}

function allFit(results: unknown[]): unknown[] | Misfit {
  const misfits = results.filter((result) => result instanceof Misfit);
  return misfits.length === 0 ? results : new Misfit(() => misfits.forEach((each) => each.report()));
}

function between(least: number, most: number, noun: string): string {
  if (most === Infinity) return `at least ${counted(least, noun)}`;
  return least === most ? counted(most, noun) : `${least} to ${counted(most, noun)}`;
}

function convertList(items: readonly Located[], list: Located, type: ListType, conversion: Conversion): unknown {
  const { minLength = 0, maxLength = Infinity } = type;
  if (items.length < minLength || items.length > maxLength) {
    const message = `${conversion.subject} takes ${between(minLength, maxLength, "item")}, not ${items.length}.`;
    return misfit(conversion, error("wrong-count", list.span, message));
  }
  const inner = { ...conversion, subject: `Each item of ${conversion.subject.replace(/^Each /, "each ")}` };
  return allFit(items.map((item) => convert(item, type.item, inner)));
}

function convertArguments(
  items: readonly Located[],
  whole: Located,
  parameters: readonly Parameter[],
  label: string,
  conversion: Conversion,
): unknown[] | Misfit {
  const required = parameters.filter((parameter) => !parameter.optional).length;
  if (items.length < required || items.length > parameters.length) {
    const message = `${label} takes ${between(required, parameters.length, "value")}, not ${items.length}.`;
    return misfit(conversion, error("wrong-count", whole.span, message));
  }
  const convertItem = (item: Located, { name, type }: Parameter): unknown =>
    convert(item, type, { ...conversion, subject: `'${name}' in ${label}` });
  return allFit(items.map((item, i) => convertItem(item, parameters[i])));
}

/** The words and forms that a type takes. */
function namesOf(type: ValueType): string[] {
  return optionsOf(type).flatMap((option) => {
    if (option.kind === "word") return Object.keys(option.words);
    if (option.kind === "call") return Object.keys(option.functions);
    if (option.kind === "boolean") return ["true", "false"];
    return option.kind === "orbital" ? ["homo", "lumo"] : [];
  });
}

const BOOLEAN_SPELLINGS = { yes: "true", on: "true", 1: "true", no: "false", off: "false", 0: "false" };

/** A rewriting of the value that makes it fit: brackets round it, quotes off it, `true` for `yes`. */
function rewriting(located: Located, type: ValueType, conversion: Conversion): QuickFix | undefined {
  const { span, value } = located;
  const written = spelling(located) ?? formatValue(value);
  const change = (text: string): QuickFix => replacement(`Change to ${quoted(text)}`, span, text);
  for (const option of optionsOf(type)) {
    if (option.kind === "list" && (option.minLength ?? 0) <= 1) {
      const fits = !(convert(located, option.item, conversion) instanceof Misfit);
      if (fits) return change(`[${conversion.source.slice(span.start, span.end)}]`);
    } else if (option.kind === "boolean") {
      const spellings: Record<string, string> = { ...BOOLEAN_SPELLINGS, true: "true", false: "false" };
      const key = findKey(spellings, written);
      if (key) return change(spellings[key]);
    } else if (option.kind === "number" && /^-?\d+(\.\d+)?$/.test(written) && value.kind === "text") {
      if (!(convertNumber(Number(written), located, option, conversion) instanceof Misfit)) return change(written);
    } else if (option.kind === "element") {
      const symbol = ELEMENT_SYMBOLS.find((_, i) => sameWord(elementName(i + 1), written) || written === `${i + 1}`);
      if (symbol) return change(symbol);
    }
  }
  return undefined;
}

function reportMismatch(located: Located, type: ValueType, conversion: Conversion): void {
  const { scope, subject } = conversion;
  const { value, span } = located;
  const options = optionsOf(type);
  const takes = `${subject} takes ${describeType(type)}`;
  const fix = rewriting(located, type, conversion);
  const word: Word | undefined =
    value.kind === "word"
      ? value.word
      : value.kind === "form"
        ? value.name
        : value.kind === "text"
          ? { text: value.value, span }
          : undefined;
  const mismatch = error("wrong-type", span, `${takes}, not ${quoted(formatValue(value))}.`, fix);
  if (!word || fix) return scope.report(mismatch);
  const inLists = options.flatMap((option) => (option.kind === "list" ? namesOf(option.item) : []));
  const names = [...namesOf(type), ...inLists];
  if (
    conversion.reserved.some((each) => sameWord(each, word.text)) &&
    !names.some((each) => sameWord(each, word.text))
  ) {
    return scope.report(error("not-available", word.span, notAvailable(quoted(word.text))));
  }
  if (names.length > 0 && !names.some((each) => sameWord(each, word.text))) {
    const { advice, fix } = suggest(word.text, word.span, names);
    const message = advice ? `${subject} has no ${quoted(word.text)}.${advice}` : `${takes}, not ${quoted(word.text)}.`;
    return scope.report(error("unknown-word", word.span, message, fix));
  }
  const kinds = listed(options.map((option) => option.kind));
  if (value.kind === "text" || /element/.test(kinds) || names.length > 0) return scope.report(mismatch);
  if (value.kind === "form") return /number/.test(kinds) ? scope.unknownFunction(word) : scope.report(mismatch);
  if (!/text|path|basis/.test(kinds)) return scope.unknownVariable(word);
  const addQuotes = replacement("Add quotes", word.span, `"${word.text}"`);
  scope.report(error("missing-quotes", word.span, `${takes}: write "${word.text}".`, addQuotes));
}
