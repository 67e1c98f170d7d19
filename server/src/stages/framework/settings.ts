import type { ValueOf, ValueType } from "./value-types";

export interface Setting {
  readonly type: ValueType;
  /** One or two sentences of Markdown. */
  readonly help: string;
  /** As the stage receives it. */
  readonly default?: unknown;
  /** What happens when a setting without a fixed default is left out: "the lowest that fits". */
  readonly otherwise?: string;
  readonly required?: true;
  /** Source text of a typical value, for snippets and quick fixes. */
  readonly example?: string;
}

export type Settings = Readonly<Record<string, Setting>>;

/** What a stage receives for its settings: checked, with defaults filled in. */
export type ValuesOf<S extends Settings> = {
  readonly [Name in keyof S]:
    ValueOf<S[Name]["type"]> | (S[Name] extends { default: unknown } | { required: true } ? never : undefined);
};

export type SettingValues = Readonly<Record<string, unknown>>;
