import type { Position, Range, TextEdit } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Analysis } from "../language/analyze";
import { lineBreakOf } from "../language/text-lines";
import type { Edit, Span } from "../language/workflow";
import type { WorkflowFiles } from "../runner/files";

/** One version of an open document with its analysis: what each editor feature works from. */
export class OpenWorkflow {
  readonly uri: string;

  constructor(
    readonly document: TextDocument,
    readonly analysis: Analysis,
    readonly files: Pick<WorkflowFiles, "resolve" | "readFile">,
  ) {
    this.uri = document.uri;
  }

  offset(position: Position): number {
    return this.document.offsetAt(position);
  }

  position(offset: number): Position {
    return this.document.positionAt(offset);
  }

  range({ start, end }: Span): Range {
    return { start: this.position(start), end: this.position(end) };
  }

  span({ start, end }: Range): Span {
    return { start: this.offset(start), end: this.offset(end) };
  }

  /** With the document's own line ends. */
  textEdits(edits: readonly Edit[]): TextEdit[] {
    const lineBreak = lineBreakOf(this.analysis.syntax.text);
    return edits.map(({ span, text }) => ({ range: this.range(span), newText: text.replace(/\r\n?|\n/g, lineBreak) }));
  }
}
