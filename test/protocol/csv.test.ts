import assert from "node:assert/strict";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { csvText } from "../../server/src/protocol/tables/csv";

describe("CSV text", () => {
  it("reads back as it was written, and no text starts a formula", () => {
    const text = fc.string({ unit: fc.constantFrom(...'ab=+-@,;"\t\r\n é') });
    const property = fc.property(
      text,
      fc.double({ noNaN: true }),
      fc.constantFrom(",", "\t"),
      (word, number, delimiter) => {
        const [[first, second]] = parse(csvText([[word, number]], delimiter), { delimiter });
        assert.ok(first === word || first === `'${word}`);
        assert.doesNotMatch(first, /^\s*[=+\-@]/);
        assert.ok(Number(second) === number);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it("leaves plain text and missing values alone", () => {
    assert.equal(csvText([["cc-pVDZ", null, undefined, true, -1.5]]), "cc-pVDZ,,,true,-1.5\r\n");
  });
});
