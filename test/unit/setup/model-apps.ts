// How each app finds the files that its config includes, written apart from the code under test.
// test/lab/dotfiles.test.ts puts the same series to the real ones.

import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { createConfigReader } from "../../../runtime/languages/hyprland/create-hyprlang-reader.ts";
import { flatten } from "../../../runtime/languages/hyprlang/nodes.ts";
import { APPS } from "../../support/dotfiles.ts";
import { runLua } from "../../support/lua.ts";

const lines = (text: string) =>
  text
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line && line[0] !== "#");
const fromHome = (path: string, home: string) => path.replace(/^~(?=\/)/, () => home);

function needed(path: string) {
  if (!path.startsWith("/") || !existsSync(path)) throw new Error(`${path} cannot be read`);
  return path;
}

function ini(sectionAllows: (section?: string) => boolean, strip: (line: string) => string) {
  return (text, _path, home) => {
    let section: string;
    return lines(text)
      .map(strip)
      .flatMap((line) => {
        section = /^\[(.*)\]$/.exec(line)?.[1] ?? section;
        if (!line.startsWith("include=")) return [];
        if (!sectionAllows(section)) throw new Error(`include is no key of [${section}]`);
        return needed(fromHome(line.slice("include=".length), home));
      });
  };
}

const foot = ini(
  (section = "main") => section === "main",
  (line) => line.replace(/\s+#.*/, ""),
);

const gtk = (text, path) =>
  [...text.replace(/\/\*[\s\S]*?\*\//g, "").matchAll(/@import url\("((?:\\.|[^"\\])*)"\);/g)].map(([, given]) =>
    needed(resolve(dirname(path), given.replace(/\\(.)/g, "$1"))),
  );

function hyprlang(_text, path) {
  const nodes = flatten(createConfigReader({ environment: process.env }).readFile(path).nodes);
  if (nodes.some(({ kind }) => kind === "invalid")) throw new Error("it has an error");
  return nodes.flatMap((node) => node.files?.map((file) => file.path) ?? []);
}

/** Each gives the files that are read, or throws where the app would complain. */
const READERS = {
  async lua(text, _path, home) {
    const calls = await runLua(`io.open = function() return true end\ndofile = hl.dofile\n${text}`, { HOME: home });
    return calls.map(({ args }) => args[0]);
  },
  hyprlang,
  hyprlock: hyprlang,
  hyprtoolkit: hyprlang,
  waybar: gtk,
  swaync: gtk,
  gtk3: gtk,
  gtk4: gtk,
  rofi: (text, _path, home) =>
    [
      ...text
        .split(/^@theme.*/m)
        .at(-1)
        .matchAll(/^@import "(.*)"/gm),
    ].map(([, given]) => fromHome(given, home)),
  kitty: (text, _path, home) =>
    lines(text)
      .flatMap((line) => /^include (.*)/.exec(line)?.[1] ?? [])
      .map((given) =>
        fromHome(given, home).replace(/\$(\$|\w+)/g, (_, name) => (name === "$" ? name : process.env[name])),
      ),
  ghostty: (text, _path, home) =>
    lines(text)
      .flatMap((line) => /^config-file = \?(.*)/.exec(line)?.[1] ?? [])
      .map((given) => fromHome(given, home)),
  foot,
  fuzzel: foot,
  mako: ini(
    (section) => section === undefined,
    (line) => line,
  ),
  btop: (text, path) => [
    join(dirname(path), `themes/${[...text.matchAll(/^color_theme = "(\w*)"/gm)].at(-1)?.[1]}.theme`),
  ],
  dunst: (_text, path) =>
    existsSync(`${path}.d`) ? readdirSync(`${path}.d`).map((name) => join(`${path}.d`, name)) : [],
  alacritty: (text, _path, home) => (Bun.TOML.parse(text).general?.import ?? []).map((given) => fromHome(given, home)),
  wayle: (text, path) =>
    (Bun.TOML.parse(text).imports ?? []).map((given) => resolve(dirname(realpathSync(path)), given)),
};

export async function modelApps(home: string, live: string, names: string[]) {
  const verdicts = {};
  for (const name of names) {
    const path = join(home, ".config", APPS[name].config);
    // GTK 4's include names a copy.
    const ours = name === "gtk4" ? join(dirname(path), "hypricer/gtk4.css") : join(live, APPS[name].file);
    try {
      const files = existsSync(path) ? await READERS[name](readFileSync(path, "utf8"), path, home) : [];
      const themed =
        existsSync(ours) && files.some((file) => existsSync(file) && realpathSync(file) === realpathSync(ours));
      verdicts[name] = { parses: true, themed };
    } catch {
      verdicts[name] = { parses: false, themed: false };
    }
  }
  return verdicts;
}
