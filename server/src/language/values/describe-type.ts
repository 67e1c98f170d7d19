// Value types in words, for messages, hover and the reference page.
import type { NumberType, Parameter, ValueType } from "../../stages/framework/value-types";
import { listed } from "../wording";

/** "from 0 to 3", "above 0", or nothing. */
export function describeRange({ min, max, above }: NumberType): string {
  if (min !== undefined && max !== undefined) return `from ${min} to ${max}`;
  const bounds = [
    above === undefined ? "" : `above ${above}`,
    min === undefined ? "" : `at least ${min}`,
    max === undefined ? "" : `at most ${max}`,
  ];
  return bounds.filter(Boolean).join(" and ");
}

export function parameterLabel({ name, optional }: Parameter): string {
  return optional ? `${name}?` : name;
}

export function formLabel(name: string, parameters: readonly Parameter[]): string {
  return `${name}(${parameters.map(parameterLabel).join(", ")})`;
}

export function tupleLabel(items: readonly Parameter[]): string {
  return `[${items.map(parameterLabel).join(", ")}]`;
}

function alternatives(type: ValueType, code: (text: string) => string): string[] {
  switch (type.kind) {
    case "number": {
      const range = describeRange(type);
      const noun = type.integer ? "a whole number" : "a number";
      return [
        `${noun}${range.startsWith("at") ? " of" : ""}${range && ` ${range}`}${type.unit ? `, in ${type.unit}` : ""}`,
      ];
    }
    case "word":
      return Object.keys(type.words).map(code);
    case "call":
      return Object.entries(type.functions).map(([name, { parameters }]) => code(formLabel(name, parameters)));
    case "tuple":
      return [code(tupleLabel(type.items))];
    case "either":
      return type.options.flatMap((option) => alternatives(option, code));
    case "list":
      return [`a list (each item ${describeType(type.item, code)})`];
    case "boolean":
      return [code("true"), code("false")];
    case "orbital":
      return ["an orbital's number", code("homo"), code("homo - n"), code("lumo"), code("lumo + n")];
    case "path":
      return ["a path in quotes"];
    case "text":
      return ["text in quotes"];
    case "basis":
      return ["a basis name in quotes"];
    case "element":
      return ["an element symbol"];
    case "rows":
      return ["rows in braces"];
  }
}

/** `code` marks up what the user would type. */
export function describeType(type: ValueType, code = (text: string): string => text): string {
  return listed(alternatives(type, code));
}

/** The types that a value of this type may have, with `either` opened. */
export function optionsOf(type: ValueType): ValueType[] {
  return type.kind === "either" ? type.options.flatMap(optionsOf) : [type];
}

/** A type and all those inside it. */
export function typesWithin(type: ValueType): ValueType[] {
  const parameters = (all: readonly Parameter[]): ValueType[] => all.flatMap((each) => typesWithin(each.type));
  return optionsOf(type).flatMap((option) => {
    if (option.kind === "list") return [option, ...typesWithin(option.item)];
    if (option.kind === "tuple") return [option, ...parameters(option.items)];
    if (option.kind !== "call") return [option];
    return [option, ...Object.values(option.functions).flatMap((signature) => parameters(signature.parameters))];
  });
}
