// A scheme file of any form, told by what is in it.

import { fail, reason } from "../../../base/problem.ts";
import { isTable, type Table } from "../../../base/records.ts";
import { parseToml } from "../../../languages/toml.ts";
import type { Colors } from "../derive.ts";
import { readBase16 } from "./base16.ts";
import { readKeyed } from "./keyed.ts";

export const SCHEME_FILE = /\.(?:ya?ml|toml|json)$/i;

function tableOf(text: string, file: string): Table {
  const json = text.trimStart().startsWith("{");
  if (!json && !/\.ya?ml$/i.test(file)) return parseToml(text, file).table;
  try {
    const parsed: unknown = json ? JSON.parse(text) : Bun.YAML.parse(text);
    return isTable(parsed) ? parsed : {};
  } catch (thrown) {
    return fail(`This is not valid ${json ? "JSON" : "YAML"}.`, reason(thrown), { file });
  }
}

export function parseScheme(text: string, file: string): Colors {
  // Some of Omarchy's themes have base16's names beside their own.
  const keyed = /^(?:background|bg)\s*=/m.test(text);
  return (
    (keyed ? undefined : readBase16(text, file)) ??
    (text.includes("\0") ? undefined : readKeyed(tableOf(text, file), file)) ??
    fail(
      "This file is no scheme: it gives no background colour.",
      "A scheme is base16, base24, Omarchy's colors.toml, alacritty's colours or pywal's colors.json.",
      { file },
    )
  );
}
