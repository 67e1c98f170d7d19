// Turns a value into what a stage receives for a setting's type.
import { atomicNumberOf } from "../../chemistry/geometry/elements";
import type { ListType, NumberType, Parameter, ValueType } from "../../stages/framework/value-types";
import { counted } from "../../support/quantities";
import { error, type Fault, replacement } from "../fault";
import { findKey } from "../wording";
import { describeRange, formLabel, optionsOf, tupleLabel } from "./describe-type";
import { reportMismatch } from "./mismatch";
import type { Scope } from "./scope";
import { formatNumber, formatValue, type Located, spelling } from "./value";

/** A value that does not fit. Faults wait in `report`, since another option of an `either` may yet fit. */
export class Misfit {
  constructor(readonly report: () => void) {}
}

export interface Conversion {
  readonly scope: Scope;
  readonly source: string;
  /** What takes the value, as messages name it. */
  readonly subject: string;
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
  const fits = (other: Located, option: ValueType): boolean => !(convert(other, option, conversion) instanceof Misfit);
  return first ?? new Misfit(() => reportMismatch(located, type, conversion, fits));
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
