import { expect, test } from "bun:test";
import fc from "fast-check";
import { LineSplitter } from "../../../runtime/system/line-splitter.ts";

test("lines come out the same however the bytes are cut", () =>
  fc.assert(
    fc.property(fc.array(fc.string({ unit: "grapheme" })), fc.integer({ min: 1, max: 9 }), (texts, size) => {
      const lines = [];
      const [splitter, bytes] = [
        new LineSplitter((line) => lines.push(line)),
        Buffer.from(texts.map((text) => `${text}\n`).join("")),
      ];
      for (let at = 0; at < bytes.length; at += size) splitter.push(bytes.subarray(at, at + size));
      expect(lines).toEqual(texts);
    }),
    { seed: 2 },
  ));
