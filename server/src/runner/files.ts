// The one way from a path in a workflow to the disk.
import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { InputError, ReportedError } from "../support/errors";
import { formatBytes } from "../support/quantities";
import { closestWord } from "../support/spelling";
import { type Contents, writeAtomically } from "./atomic-write";
import { reasonOf, runnerProblem, systemCode } from "./faults";

/** Below the longest string that JavaScript can hold. */
const MAX_FILE_BYTES = 500e6;

export interface FileScope {
  /** The workflow's folder. An untitled workflow has none, and uses the first root. */
  readonly folder?: string;
  /** When false, nothing outside the roots is read or written. */
  readonly trusted: boolean;
  /** The workspace's folders. */
  readonly roots: readonly string[];
  /** The workflow's own file. */
  readonly workflow?: string;
  /** Files that it is already known to read. */
  readonly inputs?: readonly string[];
}

export interface WorkflowFiles {
  readonly trusted: boolean;
  /** The absolute path, with links resolved. Throws an InputError if it is out of bounds. */
  readonly resolve: (path: string) => string;
  readonly readFile: (path: string) => Uint8Array;
  readonly writeFile: (path: string, contents: Contents) => void;
  /** Every file read so far. */
  readonly inputs: () => string[];
}

function refuse(...problem: Parameters<typeof runnerProblem>): never {
  throw new InputError(runnerProblem(...problem));
}

/** Resolves the links in as much of the path as exists. */
function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}

function isInside(path: string, root: string): boolean {
  const way = relative(root, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

function suggestion(absolute: string): string {
  try {
    const name = closestWord(basename(absolute), readdirSync(dirname(absolute)));
    return name && name !== basename(absolute) ? ` Did you mean "${name}"?` : "";
  } catch {
    return "";
  }
}

/** Reads `absolute`, which messages call `name`. */
export function readInput(absolute: string, name = absolute): Uint8Array {
  try {
    const stats = statSync(absolute);
    if (!stats.isFile()) {
      refuse("file-unreadable", `"${name}" is ${stats.isDirectory() ? "a folder" : "a device or pipe"}, not a file.`);
    }
    if (stats.size > MAX_FILE_BYTES) {
      const limit = formatBytes(MAX_FILE_BYTES);
      refuse("file-too-large", `"${name}" holds ${formatBytes(stats.size)}; Molgate reads files of up to ${limit}.`);
    }
    return readFileSync(absolute);
  } catch (error) {
    if (error instanceof ReportedError) throw error;
    if (systemCode(error) !== "ENOENT") refuse("file-unreadable", `Cannot read "${name}": ${reasonOf(error)}.`);
    const where = isAbsolute(name) ? "" : ` (looked for ${absolute})`;
    refuse("file-not-found", `The file "${name}" does not exist${where}.${suggestion(absolute)}`);
  }
}

export function workflowFiles({ folder, trusted, roots, workflow, inputs }: FileScope): WorkflowFiles {
  const base = folder ?? roots.at(0);
  const read = new Set(inputs);

  function resolvePath(path: string): string {
    // A workflow written on Windows runs everywhere.
    const portable = path.replaceAll("\\", sep);
    if (base === undefined && !isAbsolute(portable)) {
      refuse("file-needs-folder", `"${path}" is relative to the workflow, which has no folder yet. Save it first.`);
    }
    const absolute = resolve(base ?? "", portable);
    if (trusted) return realPath(absolute);
    // The path as written is judged first: even asking about a network path would contact its host.
    const realRoots = roots.map(realPath);
    if ([...roots, ...realRoots].some((root) => isInside(absolute, root))) {
      const real = realPath(absolute);
      if (realRoots.some((root) => isInside(real, root))) return real;
    }
    refuse(
      "untrusted-workspace",
      `"${path}" is outside this untrusted workspace. Move the file into it, or trust the workspace.`,
    );
  }

  return {
    trusted,
    resolve: resolvePath,
    inputs: () => [...read],
    readFile(path) {
      const absolute = resolvePath(path);
      read.add(absolute);
      return readInput(absolute, path);
    },
    writeFile(path, contents) {
      const absolute = resolvePath(path);
      if (read.has(absolute) || (workflow !== undefined && realPath(workflow) === absolute)) {
        refuse("file-is-input", `Writing "${path}" would replace a file that this workflow reads. Use another name.`);
      }
      try {
        if (statSync(absolute, { throwIfNoEntry: false })?.isFile() === false) throw new Error("it is not a file");
        writeAtomically(absolute, contents);
      } catch (error) {
        refuse("file-unwritable", `Cannot write "${path}": ${reasonOf(error)}.`);
      }
    },
  };
}
