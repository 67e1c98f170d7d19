import assert from "node:assert/strict";
import iconv from "iconv-lite";
import { decodeText, encodeLike } from "../../server/src/formats/text";

describe("decoding text", () => {
  const text = "# 104.5° – Å €\r\nmolecule { }\n";
  for (const encoding of ["utf8", "utf16le", "utf16be", "utf32le", "utf32be", "win1252"] as const) {
    it(`reads ${encoding}, and writes it back the same way`, () => {
      for (const addBOM of encoding.includes("32") ? [true] : [true, false]) {
        const bytes = iconv.encode(text, encoding, { addBOM });
        assert.equal(decodeText(bytes), text);
        assert.deepEqual(encodeLike(text, bytes), bytes);
      }
    });
  }
});
