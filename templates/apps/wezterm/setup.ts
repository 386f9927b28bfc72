import { dirname, join } from "node:path";
import { EVERY_KEY, type Setting, tomlSettings } from "../../../cli/actions/setup/overrides/read-settings.ts";
import type { SetupTarget } from "../../../cli/actions/setup/setup-target.ts";
import { readIfThere } from "../../../runtime/base/files.ts";
import { codeTokens, type Token } from "../../../runtime/languages/lua/tokens.ts";

/** Returns the names that are set in the table that starts at `open`. */
function fieldsOf(tokens: Token[], open: number): number[] {
  const fields: number[] = [];
  for (let [at, depth] = [open + 1, 1]; depth > 0 && at < tokens.length; at++) {
    depth += Number(tokens[at]?.text === "{") - Number(tokens[at]?.text === "}");
    if (depth === 1 && tokens[at + 1]?.text === "=") fields.push(at);
  }
  return fields;
}

/** Each field of the config's `colors` wins over the scheme's, wherever it is set. */
export function readSettings(content: string, _: unknown, file: string): Setting[] {
  if (file.endsWith(".toml"))
    return tomlSettings(content).map((setting) => ({ ...setting, key: setting.key.split("/")[1] ?? "" }));
  const tokens = codeTokens(content);
  const text = (at: number): string => tokens[at]?.text ?? "";
  const setting = (at: number, key = text(at)): Setting => ({
    key,
    value: "",
    start: tokens[at]?.start ?? 0,
    priority: 1,
  });
  const isConfigTable = (at: number): boolean =>
    text(at) === "{" &&
    (text(at - 1) === "return" ? /wezterm\.lua$/.test(file) : /^(?:config|cfg|c)$/.test(text(at - 2)));
  const options = tokens.flatMap((_, at) =>
    text(at) === "." ? at + 1 : isConfigTable(at) ? fieldsOf(tokens, at) : [],
  );
  return options.flatMap((at) => {
    if (text(at) === "window_background_gradient" && text(at + 1) === "=") return setting(at, "background");
    if (text(at) !== "colors") return [];
    if (text(at + 1) === "." && text(at + 3) === "=") return setting(at + 2);
    if (text(at + 1) !== "=") return [];
    return text(at + 2) === "{" ? fieldsOf(tokens, at + 2).map((field) => setting(field)) : setting(at, EVERY_KEY);
  });
}

/** The modules that the config requires. */
export function overridingFiles({ configs }: SetupTarget): string[] {
  const files = new Set(configs);
  for (const file of files) {
    const tokens = codeTokens(readIfThere(file) ?? "").filter(({ text }) => text !== "(");
    for (const [at, { kind, text }] of tokens.entries()) {
      if (kind !== "string" || tokens[at - 1]?.text !== "require") continue;
      const module = join(dirname(configs[0] ?? ""), text.slice(1, -1).replaceAll(".", "/"));
      files.add(`${module}.lua`).add(join(module, "init.lua"));
    }
  }
  return [...files].filter((file) => !configs.includes(file));
}
