import { ANY_VERSION_DIALECT, toHyprlangOption } from "../../../runtime/languages/hyprland/dialect.ts";
import { luaName } from "../../../runtime/languages/hyprland/release-features.ts";

/** A window's class may contain dots, and a shell removes the quotes that TOML needs around it. */
const UNQUOTED_CLASS = /^window\.([^"]+?)\.(?=(?:palette|options)(?:\.|$))/;

/** Splits a key as TOML does. An option may also be spelt as in hyprlang. */
export function parseKey(key: string): string[] {
  const parts = key.replace(UNQUOTED_CLASS, 'window."$1".').matchAll(/(?:^|\.)(?:"([^"]*)"|([^.]*))/g);
  const path = [...parts].map(([, quoted, bare]) => quoted ?? bare ?? "");
  const at = path[0] === "options" ? 1 : path[2] === "options" ? 3 : path.length;
  const option = path.slice(at).join(".");
  if (!option.includes(":")) return path;
  return [...path.slice(0, at), ...luaName(toHyprlangOption(option, ANY_VERSION_DIALECT)).split(".")];
}
