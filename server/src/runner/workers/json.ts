// Tests for the shape of JSON that others wrote.

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isText(value: unknown): value is string {
  return typeof value === "string";
}

export function isNumber(value: unknown): value is number {
  return Number.isFinite(value);
}

export function listOf<T>(isItem: (item: unknown) => item is T): (value: unknown) => value is T[] {
  return (value): value is T[] => Array.isArray(value) && value.every(isItem);
}

/** A list of so many numbers. */
export function numbers(length: number): (value: unknown) => value is number[] {
  return (value): value is number[] => listOf(isNumber)(value) && value.length === length;
}

/** Gives a port's value, and throws unless it is what is expected. */
export type ReadPort = <T>(name: string, fits: (value: unknown) => value is T, expected: string) => T;
