// runtime.toml is also the user's file: what they wrote in it survives every command that stores something.

import { expect, test } from "bun:test";
import { chmodSync, symlinkSync } from "node:fs";
import fc from "fast-check";
import { parse, stringify } from "smol-toml";
import { isTable } from "../../runtime/base/object-helpers.ts";
import { updateToml } from "../../runtime/languages/toml-edit/update.ts";
import { withKey } from "../../runtime/settings/stored-changes.ts";
import { editSetupLists, editStored } from "../../runtime/settings/write-runtime-toml.ts";
import { fuzzRuns } from "../support/fuzz.ts";
import { Sandbox } from "../support/sandbox.ts";

const storeSkippedApps = (root, skip) => editSetupLists(root, { skip: () => skip });
const editStoredSettings = (root, profile, edit) =>
  editStored(root, profile, (stored) => ({ ...stored, profile: edit(stored.profile) }));
const storeSceneOverride = (root, profile, scene, hold) =>
  editStored(root, profile, (stored) => ({ ...stored, holds: withKey(stored.holds, [scene], hold) }));

const BY_HAND = `# My settings
version = 1

# For work
[profiles.seiki]
  palette.scheme   = 'nord'   # the calm one
  palette.accent   = "#ff8800"
  params = { gaps = 4,  blur = true }

# Games come last, so that they win.
[profiles.seiki.scene.gaming]
when.fullscreen = true

[setup]
skip = [
  "kitty", # has its own theme
  "foot",
]
`;

const set = (box: Sandbox, key: string, value) =>
  editStoredSettings(box.root, "seiki", (stored) => withKey(stored, key.split("."), value));

test.each([
  ["palette.scheme", "dracula", "'nord'", '"dracula"'],
  ["palette.mode", "light", '"#ff8800"\n', '"#ff8800"\n  palette.mode = "light"\n'],
  ["palette.scheme", undefined, "palette.scheme   = 'nord'   ", ""],
  ["params.gaps", 8, "gaps = 4", "gaps = 8"],
  ["params.blur", undefined, ",  blur = true", ""],
  ["params.size", 2, "blur = true", "blur = true, size = 2"],
  ["wallpaper.image", "~/é.png", "[setup]", '[profiles.seiki.wallpaper]\nimage = "~/é.png"\n\n[setup]'],
])("storing %s = %p changes only that key's text", async (key, value, old, fresh) => {
  const box = new Sandbox({ "runtime.toml": BY_HAND });
  await set(box, key, value);
  expect(box.read("runtime.toml")).toBe(BY_HAND.replace(old, fresh));
});

test.each(["\n", "\r\n"])("a change that is undone leaves the same bytes, with %j line ends", async (end) => {
  const text = BY_HAND.replaceAll("\n", end);
  const box = new Sandbox({ "runtime.toml": text });
  await set(box, "wallpaper.image", "a.png");
  await storeSceneOverride(box.root, "seiki", "gaming", true);
  await storeSkippedApps(box.root, ["kitty", "foot", "mako"]);
  expect(parse(box.read("runtime.toml"))).toMatchObject({
    profiles: { seiki: { wallpaper: { image: "a.png" } } },
    holds: { seiki: { gaming: true } },
    setup: { skip: ["kitty", "foot", "mako"] },
  });
  await set(box, "wallpaper.image", undefined);
  await storeSceneOverride(box.root, "seiki", "gaming", undefined);
  await storeSkippedApps(box.root, ["kitty", "foot"]);
  expect(box.read("runtime.toml")).toBe(text);
});

test("a restored scene goes before the later scene and its comment", async () => {
  const box = new Sandbox({ "runtime.toml": BY_HAND });
  await editStoredSettings(box.root, "seiki", (stored) => ({
    ...stored,
    scene: { night: { fade: "1s" }, ...stored.scene },
  }));
  expect(box.read("runtime.toml")).toBe(
    BY_HAND.replace("# Games", '[profiles.seiki.scene.night]\nfade = "1s"\n\n# Games'),
  );
});

test("a read-only file is refused, also through a link, but only when something would change", async () => {
  const box = new Sandbox({ "runtime.toml": BY_HAND });
  chmodSync(box.path("runtime.toml"), 0o444);
  const { code, err } = await box.run("scheme", "dracula", "-p", "seiki");
  expect([code, err]).toEqual([1, expect.stringMatching(/read-only[\s\S]*runtime\.toml/)]);
  await set(box, "palette.scheme", "nord");
  const linked = new Sandbox({ "profiles/a.toml": "" });
  symlinkSync(box.path("runtime.toml"), linked.path("runtime.toml"));
  await expect(storeSkippedApps(linked.root, [])).rejects.toThrow(box.path("runtime.toml"));
  expect(box.read("runtime.toml")).toBe(BY_HAND);
});

test("a write that fails part of the way names the file, and leaves it unchanged", async () => {
  const text = `${BY_HAND}${"# padding\n".repeat(1000)}`;
  const box = new Sandbox({ "runtime.toml": text });
  const limited = ["sh", "-c", 'trap "" XFSZ; ulimit -f 4; exec "$@"', "sh", ...box.command];
  const { code, err } = await box.exec([...limited, "scheme", "dracula", "-p", "seiki"]);
  expect([code, err]).toEqual([1, expect.stringMatching(/runtime\.toml/)]);
  expect(box.read("runtime.toml")).toBe(text);
});

const key = fc.constantFrom("a", "b", "scene", "DP-1", "x.y", "é 😀", "#", "constructor");
const scalar = fc.constantFrom(1, 2.5, true, "", "# no comment", "a\n[b]\n", 'é"\\', "]", ",");
const tableOf = (depth: number) =>
  fc
    .array(fc.tuple(key, depth > 0 ? fc.oneof(leaf, tableOf(depth - 1), tableOf(depth - 1)) : leaf), { maxLength: 3 })
    .map(Object.fromEntries);
const leaf = fc.oneof(scalar, fc.array(scalar, { maxLength: 3 }), fc.constant([{ a: 1 }, { b: [2] }]));

/** Writes a table with a mix of headers, dotted keys and inline tables. `pick(n)` chooses a number below n. */
function writeByHand(table, pick) {
  const comments = [];
  const comment = () => comments[comments.push(`# note ${comments.length}: é, [x] = "y" }`) - 1];
  const end = () => [() => "\n", () => ` ${comment()}\n`, () => `\n\n${comment()}\n`][pick(3)]();
  const name = (path) => path.map((each) => (/^\w+$/.test(each) && pick(2) ? each : `'${each}'`)).join(".");
  const list = (open, items, close) =>
    pick(2)
      ? `${open}${items.join(", ")}${close}`
      : `${open}${end()}${items.map((item) => `  ${item},${end()}`).join("")}${close}`;
  const pairs = (path, value) =>
    isTable(value) && Object.keys(value).length > 0 && pick(2)
      ? Object.entries(value).flatMap(([each, inner]) => pairs([...path, each], inner))
      : [`${name(path)} = ${inline(value)}`];
  const inline = (value) => {
    if (Array.isArray(value)) return list("[", value.map(inline), "]");
    if (!isTable(value))
      return typeof value === "string" && value.includes("\n") ? `'''${value}'''` : JSON.stringify(value);
    return list(
      "{",
      Object.entries(value).flatMap(([each, inner]) => pairs([each], inner)),
      "}",
    );
  };
  const sections = [];
  const section = (path, value) => {
    let body = "";
    for (const [each, inner] of Object.entries(value)) {
      if (isTable(inner) && pick(3)) section([...path, each], inner);
      else for (const pair of pairs([each], inner)) body += `${" ".repeat(pick(3))}${pair}${end()}`;
    }
    if (path.length > 0 && (body || Object.keys(value).length === 0 || pick(2)))
      sections.splice(pick(sections.length + 1), 0, `[${name(path)}]${end()}${body}`);
    return body;
  };
  const text = `${comment()}\n${section([], table)}${sections.join("")}`;
  return { text: pick(2) ? text : text.trimEnd(), comments };
}

/** Keeps most of `table`, and mixes in parts of `other`. */
function changed(table, other, pick) {
  const entries = Object.entries(table).flatMap(([each, value]) =>
    pick(6) === 0 ? [] : [[each, isTable(value) && pick(6) ? changed(value, other, pick) : value]],
  );
  for (const entry of Object.entries(other)) if (pick(3) === 0) entries.splice(pick(entries.length + 1), 0, entry);
  return Object.fromEntries(entries);
}

const isOrdered = (path) => path.at(-1) === "scene";

const sceneOrders = (table, path = []) =>
  Object.entries(table)
    .toSorted(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([each, value]) => {
      const here = [...path, each];
      return isTable(value) ? [isOrdered(here) ? Object.keys(value) : [], ...sceneOrders(value, here)] : [];
    });

test("an edited file holds the wanted table, with its scenes in order, and keeps every comment", () => {
  fc.assert(
    fc.property(tableOf(3), tableOf(2), fc.infiniteStream(fc.noBias(fc.nat(59))), (table, other, choices) => {
      const pick = (count: number) => choices.next().value % count;
      const { text, comments } = writeByHand({ scene: table, ...other }, pick);
      expect(updateToml(text, parse(text))).toBe(text);
      const wanted = parse(stringify(changed(parse(text), other, pick)));
      const edited = updateToml(text, wanted, isOrdered);
      expect(edited, `${text}\n---\n${stringify(wanted)}`).toBeString();
      expect(parse(edited)).toEqual(wanted);
      expect(sceneOrders(parse(edited))).toEqual(sceneOrders(wanted));
      expect(edited.match(/# note.*/g).sort()).toEqual(comments.sort());
    }),
    { seed: Number(process.env.FUZZ_SEED ?? 24), numRuns: fuzzRuns(100) },
  );
});
