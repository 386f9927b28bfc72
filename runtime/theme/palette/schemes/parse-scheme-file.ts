// Parses a scheme file, and detects its format from the content.

import { hasExtension } from "../../../base/file-names.ts";
import { isTable, type Table } from "../../../base/object-helpers.ts";
import { errorMessage, fail } from "../../../base/problem.ts";
import { parseToml } from "../../../languages/parse-toml.ts";
import { pastedTextHint } from "../../../languages/paste-mistake-hints.ts";
import type { Colors } from "../derive-missing-roles.ts";
import { readBase16 } from "./base16.ts";
import { readColorTable } from "./omarchy-alacritty-pywal.ts";

export const SCHEME_EXTENSION = /\.(?:ya?ml|toml|json)$/i;

/** kitty writes `background #101010`, and its keys are the same as Omarchy's. */
function kittyTable(text: string): Table | undefined {
  const lines = text.matchAll(/^[^\S\n]*(\w+)[^\S\n]+([^\s=:].*)/gm);
  const entries = [...lines].map(([, key, value = ""]) => [key, value.trim()]);
  const table = Object.fromEntries(entries.filter(([, value]) => value !== "none"));
  return table.background ? table : undefined;
}

function tableOf(text: string, file: string): Table {
  const json = text.trimStart().startsWith("{") || hasExtension(file, ".json");
  if (!json && !/\.ya?ml$/i.test(file))
    return (SCHEME_EXTENSION.test(file) ? undefined : kittyTable(text)) ?? parseToml(text, file).table;
  try {
    const parsed: unknown = json ? Bun.JSONC.parse(text) : Bun.YAML.parse(text);
    return isTable(parsed) ? parsed : {};
  } catch (thrown) {
    // Neither parser reports the line.
    const hints = text.split("\n").map((line) => (/^\s*(?:#|\/\/)/.test(line) ? undefined : pastedTextHint(line)));
    const at = hints.findIndex(Boolean);
    const place = { file, line: at < 0 ? undefined : at + 1 };
    const hint = hints[at] ?? errorMessage(thrown);
    return fail("invalid-scheme", `This is not valid ${json ? "JSON" : "YAML"}.`, hint, place);
  }
}

export function parseScheme(text: string, file: string): Colors {
  // Some Omarchy themes have base16 names as well as their own.
  const isColorTable = /^[ \t]*(?:background|bg)\s*=/m.test(text);
  const base16 = isColorTable ? undefined : readBase16(text, file);
  const colors = base16 ?? (text.includes("\0") ? undefined : readColorTable(tableOf(text, file), file));
  const hint =
    "A scheme is base16, base24, Omarchy's colors.toml, alacritty's or kitty's colours, or pywal's colors.json.";
  return colors ?? fail("invalid-scheme", "This file is not a scheme: it has no background colour.", hint, { file });
}
