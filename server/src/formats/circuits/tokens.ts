// The words of OpenQASM, and of the formulas in pytket's files.
import { quote } from "../text-file";

/** What is wrong with a circuit file. The reader adds the file's name and the place. */
export class CircuitFault extends Error {}

const BLANK = /\s+|\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)/y;
const WORD =
  /[\p{L}_$][\p{L}\p{N}_]*|(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|"[^"\r\n]*"|'[^'\r\n]*'|->|==|!=|\*\*|[^]/uy;
/** Half of all words, which need no pattern. */
const PUNCTUATION = "[](),;";
const NAME = /^[\p{L}_$]/u;
const MAX_NESTING = 64;

export class Tokens {
  /** The next word, or "" at the end. */
  next = "";
  /** Where the last word that was taken starts. */
  offset = 0;
  private nextOffset = 0;
  private end = 0;
  private nesting = 0;

  constructor(private readonly text: string) {
    this.take();
  }

  take(): string {
    const taken = this.next;
    if (taken) this.offset = this.nextOffset;
    for (this.next = ""; !this.next && this.end < this.text.length;) {
      const start = (this.nextOffset = BLANK.lastIndex = WORD.lastIndex = this.end);
      if (this.text[start] === "\n" || this.text[start] === " ") {
        this.end++;
      } else if (PUNCTUATION.includes(this.text[start])) {
        this.next = this.text[this.end++];
      } else if (BLANK.test(this.text)) {
        this.end = BLANK.lastIndex;
      } else {
        WORD.test(this.text);
        this.end = WORD.lastIndex;
        this.next = this.text.slice(start, this.end);
      }
    }
    return taken;
  }

  /** Takes the text that a sticky pattern matches from the next word on, if it does. */
  takeMatch(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.nextOffset;
    const match = pattern.exec(this.text);
    if (!match) return null;
    this.end = pattern.lastIndex;
    this.take();
    return match;
  }

  accept(word: string): boolean {
    return this.next === word && this.take() === word;
  }

  unexpected(wanted: string): never {
    throw new CircuitFault(`Expected ${wanted}, but ${this.next ? `found ${quote(this.next)}` : "the text ends"}.`);
  }

  expect(word: string): void {
    if (!this.accept(word)) this.unexpected(`"${word}"`);
  }

  atName(): boolean {
    return NAME.test(this.next);
  }

  name(what = "a name"): string {
    return this.atName() ? this.take() : this.unexpected(what);
  }

  /** Items with commas between them, up to a closing word that is left. */
  list<Item>(closing: string, item: () => Item): Item[] {
    const items: Item[] = [];
    while (this.next !== closing) {
      items.push(item());
      if (!this.accept(",")) break;
    }
    return items;
  }

  nested<Result>(read: () => Result): Result {
    if (++this.nesting > MAX_NESTING) throw new CircuitFault(`This is nested more than ${MAX_NESTING} deep.`);
    const result = read();
    this.nesting--;
    return result;
  }
}
