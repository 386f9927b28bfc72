// Writes a version's options into runtime/languages/hyprland/tables/: `bun run tables VERSION [FILE]`.
// FILE is that Hyprland's reply to `hyprctl -j descriptions`. Without it, the lab's Hyprland is asked, and the key names are written too.

import { join } from "node:path";
import { parseOptionDescriptions } from "../../runtime/languages/hyprland/option-descriptions.ts";
import { boot, put, run, session } from "./lab.ts";

const folder = join(import.meta.dir, "../../runtime/languages/hyprland/tables");
const [version, file] = process.argv.slice(2);
if (!version) throw new Error("Name the version: bun run tables 0.58");

async function fromLab() {
  await boot();
  await put("empty.lua", "");
  await session("empty.lua");
  const header = await run("cat /usr/include/xkbcommon/xkbcommon-keysyms.h");
  const names = [...header.matchAll(/^#define XKB_KEY_(\w+)/gm)].map((match) => match[1].toLowerCase());
  const keysyms = [...new Set(names)].filter((name) => name !== "nosymbol").sort();
  await Bun.write(join(folder, "keysyms.json"), `${JSON.stringify(` ${keysyms.join(" ")} `)}\n`);
  return run("hyprctl -j descriptions");
}

const rows = parseOptionDescriptions(file ? await Bun.file(file).text() : await fromLab());
if (rows.length === 0) throw new Error("That is no list of options");

const releases = await Bun.file(join(folder, "releases.json")).json();
if (!releases.some(({ name }) => name === version)) releases.push({ name: version, known: `${version}, run` });
const at = releases.findIndex(({ name }) => name === version);
const before = Object.assign({}, ...releases.slice(0, at).map(({ options }) => options));
const now = Object.fromEntries(
  rows.map(([name, ...facts]) => [name, facts.slice(0, facts.findLastIndex((fact) => fact !== null) + 1)]),
);
releases[at].options = Object.fromEntries(
  Object.keys({ ...now, ...before })
    .filter((name) => !Bun.deepEquals(now[name] ?? null, before[name] ?? null))
    .map((name) => [name, now[name] ?? null]),
);

/** JSON with one line for each name. */
const print = (value, depth) =>
  depth === 0 || typeof value !== "object"
    ? JSON.stringify(value)
    : `{\n${Object.entries(value)
        .map(([key, item]) => `${"  ".repeat(3 - depth)}${JSON.stringify(key)}: ${print(item, depth - 1)}`)
        .join(",\n")}\n${"  ".repeat(2 - depth)}}`;
await Bun.write(join(folder, "releases.json"), `[${releases.map((release) => print(release, 2)).join(", ")}]\n`);
console.log(`${version}: ${rows.length} options, of which ${Object.keys(releases[at].options).length} changed`);
