// Writes runtime/languages/hyprland/tables/ from the lab's Hyprland: `bun run tables`.

import { join } from "node:path";
import { boot, put, run, session } from "./lab.ts";

const folder = join(import.meta.dir, "../../runtime/languages/hyprland/tables");
const TYPES = {
  int: "int",
  bool: "bool",
  float: "float",
  vec2: "vec2",
  str: "string",
  css: "gaps",
  gradient: "gradient",
};

await boot();
// `descriptions` gives no types. `getoption` does, and only under Lua does it tell a bool from an int.
await put("empty.lua", "");
await session("empty.lua");
const { version } = JSON.parse(await run("hyprctl -j version"));
const described = JSON.parse(await run("hyprctl -j descriptions"));
await put("query", described.map(({ name }) => `j/getoption ${name}`).join(";"));
const replies = await run('hyprctl --batch "$(cat query)"');
const kinds = new Map(
  replies
    .split("\n")
    .filter((line) => line.startsWith("{"))
    .map((line) => {
      const reply = JSON.parse(line);
      return [reply.option, Object.keys(reply)[1]];
    }),
);

const rows = described.map(({ name, default: value, min, max }) => {
  let type = name.includes("font_weight") ? "weight" : TYPES[kinds.get(name)];
  if (!type) throw new Error(`Hyprland gave no type for ${name}`);
  if (type === "int" && typeof value === "string") type = "color";
  let text = Array.isArray(value) ? value.join(" ") : String(value);
  if (type === "gaps") text = text.replaceAll(" ", ",");
  if (type === "gradient" || (type === "color" && text !== "-1")) text = `0x${text}`;
  return JSON.stringify([name, type, text, ...(typeof min === "number" ? [min, max] : [])]);
});
await Bun.write(join(folder, "options.json"), `{"hyprland":"${version}","options":[\n${rows.join(",\n")}\n]}\n`);

const header = await run("cat /usr/include/xkbcommon/xkbcommon-keysyms.h");
const names = [...header.matchAll(/^#define XKB_KEY_(\w+)/gm)].map((match) => match[1].toLowerCase());
const keysyms = [...new Set(names)].filter((name) => name !== "nosymbol").sort();
await Bun.write(join(folder, "keysyms.json"), `${JSON.stringify(` ${keysyms.join(" ")} `)}\n`);

console.log(`${rows.length} options and ${keysyms.length} key names, from Hyprland ${version}`);
