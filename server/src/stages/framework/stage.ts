import type { CircuitView } from "../../protocol/circuit-view";
import type { CircuitEntry } from "../../protocol/events";
import type { Exhibit } from "../../protocol/exhibits";
import type { Sections } from "../../protocol/result";
import type { StageName } from "../../protocol/stage-names";
import type { Products } from "../products";
import type { CheckContext, Forecast, RunContext } from "./contexts";
import type { Setting, Settings, SettingValues, ValuesOf } from "./settings";

/** One implementation of a stage. */
export interface Choice<Product, S extends Settings = Settings> {
  readonly name: string;
  /** One line, for completion. */
  readonly summary: string;
  /** Markdown, for hover and the reference page: the method, when to use it, its paper. */
  readonly help: string;
  readonly settings: S;
  /** Lets every element symbol be a setting, as in `O = "cc-pVDZ"`. The values arrive under the symbols. */
  readonly perElement?: Setting;
  /**
   * Runs on each keystroke, so it is quick and loads no engine. It reports what is wrong or too large (or throws an
   * InputError), gives hints, and returns what later checks can rely on.
   */
  check?(settings: ValuesOf<S>, context: CheckContext): Forecast | undefined;
  /** A pure function of its settings, files and inputs, which loads the engine with `import()`. */
  run(settings: ValuesOf<S>, context: RunContext): Product | Promise<Product>;
}

export interface Presentation {
  /** One line: "RHF −76.026772 Ha". */
  readonly headline: string;
  /** Merged field by field over what earlier stages reported. */
  readonly sections: { [Key in keyof Sections]?: Partial<Sections[Key]> };
  /** Lazy: a terminal does not show them. */
  readonly exhibits?: () => Exhibit[];
  readonly circuits?: readonly (CircuitEntry & { readonly view: () => CircuitView })[];
}

export interface Stage<Name extends StageName = StageName> {
  readonly name: Name;
  readonly summary: string;
  readonly help: string;
  /** What follows the keyword. With a name there, the stage has a single choice. */
  readonly head: "choice" | "free-name" | "basis-name" | "none";
  /** The first is the default. */
  readonly choices: readonly Choice<Products[Name]>[];
  /** When the workflow leaves it out and goes further: run its default, pass over it, or report an error. */
  readonly whenOmitted: "default" | "skip" | "error";
  /** It may stand several times; its products, which are lists, are joined. */
  readonly repeatable?: true;
  /** Stages that it stands in for. */
  readonly replaces?: readonly StageName[];
  /** How far naming it makes the workflow run. Default: to itself. */
  reach?(settings: SettingValues): StageName;
  /** Earlier stages whose products it reads. */
  readonly needs: readonly StageName[];
  /** Stages whose configuration, but not product, its run reads. */
  consults?(choice: string, settings: SettingValues): readonly StageName[];
  /** It writes files, so it runs every time. */
  readonly hasEffects?: true;
  /** The diagnostic codes that it reports, each with its meaning, for the reference page. */
  readonly codes: Readonly<Record<string, string>>;
  present(product: Products[Name], earlier: Partial<Products>): Presentation | Promise<Presentation>;
}

/** Types `check` and `run` by the declared settings. */
export function defineChoice<Product, const S extends Settings>(choice: Choice<Product, S>): Choice<Product, S> {
  return choice;
}
