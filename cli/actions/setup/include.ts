// The one line by which a user's Hyprland config takes in the theme.

import { dirname } from "node:path";
import { filesUnder } from "../../../codegen/assets.ts";
import { readIfThere } from "../../../runtime/base/files.ts";
import { type Language, sessionFile } from "../../../runtime/base/paths.ts";
import { dialectOf } from "../../../runtime/languages/hyprland/options.ts";
import { quote } from "../../../runtime/languages/lua/syntax.ts";
import { tokenize } from "../../../runtime/languages/lua/tokens.ts";
import { readHyprlangConfig } from "../../../runtime/outputs/hyprland/user-config.ts";
import { sourceFile } from "../../../runtime/outputs/render/fill-hyprlang.ts";
import { hyprlandConfig } from "../../../runtime/system/hyprland/config-file.ts";
import type { Hyprland } from "../../../runtime/system/hyprland/ipc.ts";

export function includeLine(root: string, language: Language): string {
  if (language === "hyprlang") return sourceFile(sessionFile(root, language));
  // Not `require`, which takes no absolute path in 0.55, and ends the whole config if the file is missing.
  return `do local theme = ${quote(sessionFile(root, language))}; if io.open(theme) then dofile(theme) end end`;
}

export interface Inclusion {
  config: string;
  language: Language;
  /** `other language`: it names the session file that this Hyprland cannot read. */
  state: "included" | "missing" | "other language" | "no config";
  line: string;
  /** The line for a config in the other language. */
  otherLine: string;
}

export function inclusion(root: string, hyprland: Hyprland | undefined): Inclusion {
  const { path: config, language } = hyprlandConfig(hyprland);
  const found = {
    config,
    language,
    line: includeLine(root, language),
    otherLine: includeLine(root, language === "lua" ? "hyprlang" : "lua"),
  };
  const text = readIfThere(config);
  if (text === undefined) return { ...found, state: "no config" };
  if (language === "hyprlang") {
    if (readHyprlangConfig(root, dialectOf(hyprland), hyprland).included) return { ...found, state: "included" };
    return { ...found, state: /^[^#\n]*active_session(?!\.conf)/m.test(text) ? "other language" : "missing" };
  }
  // Which files a Lua config loads cannot be told without running it, so those beside it are searched.
  const beside = dirname(config).endsWith("/hypr")
    ? filesUnder(dirname(config)).map((path) => `${dirname(config)}/${path}`)
    : [];
  const texts = [
    text,
    ...beside
      .filter((path) => path.endsWith(".lua") && !path.startsWith(`${root}/`))
      .map((path) => readIfThere(path) ?? ""),
  ];
  const code = texts
    .filter((each) => each.includes("active_session"))
    .flatMap(tokenize)
    .filter(({ kind }) => kind !== "comment")
    .map((token) => token.text)
    .join("");
  const elsewhere = [...code.matchAll(/"(\/[^"]*\/live\/active_session\.lua)"/g)].filter(
    ([whole]) => whole !== quote(sessionFile(root, "lua")),
  );
  const mentions = code.split(/active_session(?!\.conf)/).length - 1;
  if (mentions > elsewhere.length) return { ...found, state: "included" };
  const leftBehind =
    code.includes("active_session.conf") ||
    /^[^#\n]*active_session\.conf/m.test(readIfThere(`${dirname(config)}/hyprland.conf`) ?? "");
  return { ...found, state: leftBehind ? "other language" : "missing" };
}
