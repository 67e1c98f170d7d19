import type { StageName } from "../../protocol/stage-names";
import { InputError } from "../../support/errors";
import type { CheckContext, RunContext } from "../framework/contexts";
import type { Settings, SettingValues } from "../framework/settings";
import type { Products } from "../products";

/** One kind of file that `export` writes. Its name in the table is the setting that takes the path. */
export interface ExportFormat {
  readonly help: string;
  /** The first is the usual one. */
  readonly extensions: readonly string[];
  /** The last stage whose product it needs. */
  readonly reach: StageName;
  /** Further settings of its own. */
  readonly options?: Settings;
  /** Throws an InputError if the file cannot be written as asked. */
  check?(settings: SettingValues, context: CheckContext): void;
  /** Loads what it needs with `import()`. Absent for a file that the runner writes after the last scan point. */
  text?(products: Partial<Products>, settings: SettingValues, memoryBytes?: number): string | Promise<string>;
  /** In place of `text`, for a file that a Python worker makes. */
  bytes?(products: Partial<Products>, context: RunContext): Promise<Uint8Array>;
}

export function cannotExport(message: string, setting?: string): never {
  throw new InputError({ code: "cannot-export", message, ...(setting && { at: { setting } }) });
}

export function required<Name extends StageName>(products: Partial<Products>, stage: Name): Products[Name] {
  return products[stage] ?? cannotExport(`This file needs the ${stage} stage, which did not run.`);
}
