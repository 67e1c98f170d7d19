// A worker's declaration: the file NAME.worker.json, beside the workflow or in its `workers` folder.
import { posix } from "node:path";
import type { Setting, Settings } from "../../stages/framework/settings";
import type { ValueType } from "../../stages/framework/value-types";
import { closestWord } from "../../support/spelling";
import { isNumber, isRecord, isText, listOf } from "./json";

export const DECLARATION_SUFFIX = ".worker.json";

const DEFAULT_TIMEOUT_SECONDS = 3600;

/** The longest that a timer can wait. */
export const MAX_TIMEOUT_SECONDS = 2e6;

export interface Declaration {
  readonly name: string;
  /** Relative to the workflow. */
  readonly path: string;
  readonly stage: string;
  readonly summary: string;
  readonly command: readonly string[];
  readonly protocol: "files" | "stdio";
  readonly functionName: string;
  readonly inputs: readonly string[];
  /** More files whose contents decide its answer. */
  readonly files: readonly string[];
  readonly timeout: number;
  readonly settings: Settings;
}

const isName = (value: unknown): value is string => isText(value) && /^[a-z_][a-z0-9_]*$/i.test(value);
const isBoolean = (value: unknown): value is boolean => typeof value === "boolean";
const isWords = (value: unknown): value is string[] => listOf(isText)(value) && value.length > 0 && value[0] !== "";

function oneOf<const T>(...options: T[]): (value: unknown) => value is T {
  return (value): value is T => options.includes(value as T);
}

/** The fields of one JSON object. Each fault is thrown as an Error whose message is a clause. */
class Fields {
  private readonly record: Record<string, unknown>;

  constructor(
    value: unknown,
    private readonly prefix: string,
    known: readonly string[],
  ) {
    if (!isRecord(value)) throw new Error(`${prefix ? `"${prefix.slice(0, -1)}"` : "it"} must be a JSON object`);
    this.record = value;
    for (const key of Object.keys(value).filter((candidate) => !known.includes(candidate))) {
      const meant = closestWord(key, known);
      throw new Error(`"${prefix}${key}" is unknown; use ${meant ? `"${meant}"` : known.join(", ")}`);
    }
  }

  optional<T>(key: string, fits: (value: unknown) => value is T, expected: string): T | undefined {
    return this.record[key] === undefined ? undefined : this.required(key, fits, expected);
  }

  required<T>(key: string, fits: (value: unknown) => value is T, expected: string): T {
    const value = this.record[key];
    if (!fits(value)) throw new Error(`"${this.prefix}${key}" must be ${expected}`);
    return value;
  }
}

function parseSetting(name: string, value: unknown): Setting {
  if (!isName(name) || name !== name.toLowerCase()) throw new Error(`the setting "${name}" needs a lower-case name`);
  const fields = new Fields(value, `settings.${name}.`, ["type", "help", "default", "min", "max", "unit", "words"]);
  const kinds = ["number", "integer", "numbers", "boolean", "text", "word"] as const;
  const kind = fields.required("type", oneOf(...kinds), `one of ${kinds.join(", ")}`);
  const [min, max] = ["min", "max"].map((key) => fields.optional(key, isNumber, "a number"));
  const number = {
    kind: "number",
    integer: kind === "integer",
    min,
    max,
    unit: fields.optional("unit", isText, "text"),
  } as const;
  const inRange = (item: unknown): item is number =>
    isNumber(item) && item >= (min ?? -Infinity) && item <= (max ?? Infinity) && (!number.integer || item % 1 === 0);
  const words = kind === "word" ? fields.required("words", isWords, "a list of the words that it may be") : [];

  const forms: Record<typeof kind, [ValueType, (item: unknown) => item is unknown]> = {
    number: [number, inRange],
    integer: [number, inRange],
    numbers: [{ kind: "list", item: number }, listOf(inRange)],
    boolean: [{ kind: "boolean" }, isBoolean],
    text: [{ kind: "text" }, isText],
    word: [{ kind: "word", words: Object.fromEntries(words.map((word) => [word, ""])) }, oneOf(...words)],
  };
  const [type, fits] = forms[kind];
  const fallback = fields.optional("default", fits, "a value that the setting allows");
  const help = fields.optional("help", isText, "text") ?? "";
  return { type, help, ...(fallback === undefined ? { required: true } : { default: fallback }) };
}

export function workerName(path: string): string {
  return posix.basename(path, DECLARATION_SUFFIX).toLowerCase();
}

export function parseDeclaration(path: string, text: string): Declaration {
  const known = ["format", "stage", "summary", "command", "protocol", "function", "inputs", "files", "timeout"];
  const fields = new Fields(JSON.parse(text), "", [...known, "settings"]);
  fields.required("format", oneOf(1), "1");
  const name = workerName(path);
  if (!isName(name)) throw new Error("its file name may hold only letters, digits and underscores");
  const isTimeout = (value: unknown): value is number => isNumber(value) && value > 0 && value <= MAX_TIMEOUT_SECONDS;
  const settings = Object.entries(fields.optional("settings", isRecord, "an object") ?? {});
  return {
    name,
    path,
    stage: fields.required("stage", isText, "the name of a stage"),
    summary: fields.optional("summary", isText, "text") ?? "Your own program.",
    command: fields.required("command", isWords, 'a list: the program and its arguments, as in ["python3", "main.py"]'),
    protocol: fields.optional("protocol", oneOf("files", "stdio"), '"files" or "stdio"') ?? "files",
    functionName: fields.optional("function", isText, "text") ?? name,
    inputs: fields.optional("inputs", listOf(isText), "a list of port names") ?? [],
    files: fields.optional("files", listOf(isText), "a list of paths") ?? [],
    timeout:
      fields.optional("timeout", isTimeout, "a number of seconds, above 0 and at most 2000000") ??
      DEFAULT_TIMEOUT_SECONDS,
    settings: Object.fromEntries(settings.map(([key, value]) => [key, parseSetting(key, value)])),
  };
}
