// Text as editors and spreadsheets save it.
import iconv from "iconv-lite";
import { isUtf8 } from "node:buffer";

interface Encoding {
  readonly name: "utf8" | "utf16le" | "utf16be" | "utf32le" | "utf32be" | "windows1252";
  readonly byteOrderMark: boolean;
}

/** UTF-32 comes first, as its little-endian mark begins with UTF-16's. */
const BYTE_ORDER_MARKS = [
  ["utf32le", [0xff, 0xfe, 0, 0]],
  ["utf32be", [0, 0, 0xfe, 0xff]],
  ["utf16le", [0xff, 0xfe]],
  ["utf16be", [0xfe, 0xff]],
  ["utf8", [0xef, 0xbb, 0xbf]],
] as const;

/** Our formats are mostly ASCII, so UTF-16 without a mark has a zero in every other byte. */
function unmarkedUtf16(bytes: Uint8Array): Encoding["name"] | undefined {
  const sample = bytes.subarray(0, 512);
  const zeros = [0, 0];
  for (const [index, byte] of sample.entries()) if (byte === 0) zeros[index % 2]++;
  if (Math.abs(zeros[0] - zeros[1]) * 4 <= sample.length) return undefined;
  return zeros[1] > zeros[0] ? "utf16le" : "utf16be";
}

function encodingOf(bytes: Uint8Array): Encoding {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte));
  if (marked) return { name: marked[0], byteOrderMark: true };
  return { name: unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? "utf8" : "windows1252"), byteOrderMark: false };
}

/**
 * UTF-8, -16 or -32, with or without a byte-order mark; anything else is read as Windows-1252. Another code page
 * garbles only names and comments, since all that has a meaning is ASCII. Line ends are left as they are.
 */
export function decodeText(bytes: Uint8Array): string {
  return iconv.decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), encodingOf(bytes).name);
}

/** Encodes text the way `original` was saved, for rewriting a user's file. */
export function encodeLike(text: string, original: Uint8Array): Uint8Array {
  const { name, byteOrderMark } = encodingOf(original);
  return iconv.encode(text, name, { addBOM: byteOrderMark });
}
