import { expect, test } from "bun:test";
import { readdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { MAX_FILE_SIZE } from "../../../runtime/base/size-limits.ts";
import { albumCoverFile } from "../../../runtime/inputs/built-in/album-cover.ts";
import { Sandbox } from "../../support/sandbox.ts";

test("a cover is a file on this machine, or nothing", () => {
  const urls = [
    "file:///a/b%20c.png",
    "file://localhost/a.png",
    "file:///100%.png",
    "/a.png",
    "https://example.org/a.png",
    "",
  ];
  expect(urls.map(albumCoverFile)).toEqual(["/a/b c.png", "/a.png", "/100%.png", "/a.png", "", ""]);
});

test("pictures that a player sends are saved, unless they are too large, and old ones are removed", () => {
  new Sandbox().enter();
  const save = (picture: string) => albumCoverFile(`data:image/png;base64,${btoa(picture)}`);
  const file = [..."abcdefg"].map(save).at(-1);
  expect([readFileSync(file, "utf8"), readdirSync(dirname(file)).length]).toEqual(["g", 4]);
  expect(save("x".repeat(MAX_FILE_SIZE))).toBe("");
});
