// The types that a setting can have, as data: checks, completion, hover and the reference page all read them.

export interface NumberType {
  readonly kind: "number";
  readonly integer?: boolean;
  readonly min?: number;
  readonly max?: number;
  /** An open lower bound, as for a length that must be positive. */
  readonly above?: number;
  readonly unit?: string;
}

/** One of some bare words, each with its help. Letter case is ignored, and quotes are allowed. */
export interface WordType {
  readonly kind: "word";
  readonly words: Readonly<Record<string, string>>;
}

/** A string, relative to the workflow. It is handed on as written. */
export interface PathType {
  readonly kind: "path";
  readonly access: "read" | "write";
  /** What completion offers: `["xyz", "mol"]`. */
  readonly extensions: readonly string[];
}

export interface ListType {
  readonly kind: "list";
  readonly item: ValueType;
  readonly minLength?: number;
  readonly maxLength?: number;
}

export interface Parameter {
  readonly name: string;
  readonly type: ValueType;
  readonly help: string;
  /** Only trailing parameters may be optional. */
  readonly optional?: boolean;
}

/** A list whose places each have a meaning: `[q, x, y, z]`. */
export interface TupleType {
  readonly kind: "tuple";
  readonly items: readonly Parameter[];
}

export interface Signature {
  readonly help: string;
  readonly parameters: readonly Parameter[];
}

/** One of some named forms with arguments: `ring(H, 6, 1.0)`. */
export interface CallType {
  readonly kind: "call";
  readonly functions: Readonly<Record<string, Signature>>;
}

/** The first option that fits. */
export interface EitherType {
  readonly kind: "either";
  readonly options: readonly ValueType[];
}

/** A block of rows, written `atoms { … }`. The stage interprets labels and counts columns. */
export interface RowsType {
  readonly kind: "rows";
}

export type ValueType =
  | NumberType
  | WordType
  | PathType
  | ListType
  | TupleType
  | CallType
  | EitherType
  | RowsType
  | { readonly kind: "boolean" }
  | { readonly kind: "text" }
  /** A basis name, in quotes. */
  | { readonly kind: "basis" }
  /** An element symbol, bare or in quotes; its value is the atomic number. */
  | { readonly kind: "element" }
  /** An orbital's number, or `homo` or `lumo` plus or minus a whole number. */
  | { readonly kind: "orbital" };

export interface Row {
  /** The first word, as written: `O`, `8`, `C1`. */
  readonly label: string;
  readonly values: readonly number[];
  /** Some value comes from a variable or an expression. */
  readonly computed?: true;
}

/** `{ from: "start", offset: 3 }` is orbital 3; `{ from: "lumo", offset: 1 }` is `lumo + 1`. */
export interface OrbitalReference {
  readonly from: "start" | "homo" | "lumo";
  readonly offset: number;
}

type Arguments<P extends readonly Parameter[]> = {
  readonly [I in keyof P]: ValueOf<P[I]["type"]> | (P[I] extends { optional: true } ? undefined : never);
};

type CallOf<F extends CallType["functions"]> = {
  [Name in keyof F]: { readonly name: Name; readonly args: Arguments<F[Name]["parameters"]> };
}[keyof F];

interface PlainValues {
  number: number;
  element: number;
  boolean: boolean;
  text: string;
  path: string;
  basis: string;
  orbital: OrbitalReference;
  rows: readonly Row[];
}

/** What a stage receives for a setting of type T. */
export type ValueOf<T extends ValueType> = ValueType extends T ? unknown : ValueOfKnown<T>;

type ValueOfKnown<T extends ValueType> = T extends { kind: infer Kind extends keyof PlainValues }
  ? PlainValues[Kind]
  : T extends WordType
    ? keyof T["words"]
    : T extends ListType
      ? readonly ValueOf<T["item"]>[]
      : T extends TupleType
        ? Arguments<T["items"]>
        : T extends CallType
          ? CallOf<T["functions"]>
          : T extends EitherType
            ? ValueOfKnown<T["options"][number]>
            : never;
