// What an expression evaluates to, before a setting's type gives it a meaning.
import type { OrbitalReference } from "../../stages/framework/value-types";
import type { Word } from "../syntax/tree";
import type { Span } from "../workflow";

export type Value =
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "boolean"; readonly value: boolean }
  | { readonly kind: "text"; readonly value: string }
  /** `size` counts the items of inner lists too. */
  | { readonly kind: "list"; readonly items: readonly Located[]; readonly size: number }
  /** A name that is no variable: `all`, `H`, or a misspelling. */
  | { readonly kind: "word"; readonly word: Word }
  /** A call that is no mathematical function: `ring(H, 6, 1.0)`. */
  | { readonly kind: "form"; readonly name: Word; readonly items: readonly Located[]; readonly size: number }
  | ({ readonly kind: "orbital" } & OrbitalReference)
  /** Its fault has been reported. */
  | { readonly kind: "invalid" };

export interface Located {
  readonly value: Value;
  readonly span: Span;
  /** The variable that stands here. Where its value does not fit, its name is tried as a word: `ring(N, N, 1.4)`. */
  readonly variable?: Word;
}

export const INVALID: Value = { kind: "invalid" };

export function formatNumber(value: number): string {
  return String(Number(value.toPrecision(12)));
}

const ITEMS_SHOWN = 12;

/** As source text. Long lists are cut short. */
export function formatValue(value: Value, depth = 0): string {
  const items = (all: readonly Located[]): string => {
    const shown = all.slice(0, depth > 2 ? 0 : ITEMS_SHOWN).map((item) => formatValue(item.value, depth + 1));
    return [...shown, ...(shown.length < all.length ? ["…"] : [])].join(", ");
  };
  switch (value.kind) {
    case "number":
      return formatNumber(value.value);
    case "boolean":
      return String(value.value);
    case "text":
      return `"${value.value}"`;
    case "list":
      return `[${items(value.items)}]`;
    case "word":
      return value.word.text;
    case "form":
      return `${value.name.text}(${items(value.items)})`;
    case "orbital":
      return value.offset === 0
        ? value.from
        : `${value.from} ${value.offset < 0 ? "-" : "+"} ${Math.abs(value.offset)}`;
    case "invalid":
      return "?";
  }
}

/** A word, bare or in quotes. */
export function spelling({ value }: Located): string | undefined {
  return value.kind === "word" ? value.word.text : value.kind === "text" ? value.value : undefined;
}
