// Finds out whether the user's Hyprland config includes the theme, which values it gives to options that the theme
// stops setting, and which options it sets after the theme.

import { followLinks, statIfThere } from "../../base/files.ts";
import { getOwn } from "../../base/object-helpers.ts";
import { liveConfigFile } from "../../base/paths.ts";
import { Failure, type SourceLocation } from "../../base/problem.ts";
import { createConfigReader } from "../../languages/hyprland/create-hyprlang-reader.ts";
import { type Dialect, toHyprlangOption } from "../../languages/hyprland/dialect.ts";
import { luaName } from "../../languages/hyprland/release-features.ts";
import { expandEnvVars } from "../../languages/hyprlang/input-and-env-markers.ts";
import { flatten, fullName, type Node } from "../../languages/hyprlang/nodes.ts";
import { splitArguments } from "../../languages/hyprlang/value-parsers.ts";
import { quote } from "../../languages/lua/printer.ts";
import { tryParseValue } from "../../languages/translate/option-values.ts";
import type { RunningHyprland } from "../../system/hyprland/find-and-query.ts";
import { findHyprlandConfig } from "../../system/hyprland/find-config.ts";
import { environmentOf } from "../../system/processes.ts";
import { PALETTE_NAMES } from "../render/palette-names.ts";
import { withAngleOf } from "../render/rendered-config.ts";
import { settingKey } from "./restyle/style-types.ts";

const SETTING_KINDS = { bezier: "curve", animation: "animation", workspace: "workspace_rule" } as const;

export interface UserConfigInfo {
  /** Undefined if that is not known. */
  included?: boolean;
  /** The user's own option values, in the session's language. */
  before: Map<string, string>;
  /** The file and line of each option that is set after the theme. It also has the keys of `settingKey`. */
  after: Map<string, string>;
  /** The variables that the lines after the theme use. */
  uses: Set<string>;
  /** The first line that uses a name of the palette before the theme has defined it. */
  earlyPaletteUse?: SourceLocation;
}

export function emptyConfigInfo(): UserConfigInfo {
  return { before: new Map(), after: new Map(), uses: new Set() };
}

export function readHyprlangConfig(
  root: string,
  dialect: Dialect,
  hyprland?: Pick<RunningHyprland, "pid">,
): UserConfigInfo {
  const environment = (hyprland?.pid && environmentOf(hyprland.pid)) || process.env;
  let nodes: Node[];
  try {
    const { path } = findHyprlandConfig({ ...hyprland, language: "hyprlang" });
    nodes = createConfigReader({ environment }).readFile(path).nodes;
  } catch (thrown) {
    if (thrown instanceof Failure) return emptyConfigInfo();
    throw thrown;
  }
  const found: UserConfigInfo = { ...emptyConfigInfo(), included: false };
  const ours = followLinks(liveConfigFile(root, "hyprlang"));
  let spreadAt = "";
  const walk = (list: Node[]): void => {
    for (const node of list) {
      const where = `${node.file}:${node.line}`;
      if (node.spread) spreadAt = where;
      // Before the first build, the line names a file that does not exist.
      if (node.kind === "invalid" && /^\s*source\s*=.*active_session\.conf/.test(node.raw) && !statIfThere(ours))
        found.included = true;
      for (const file of node.kind === "source" ? node.files : []) {
        if (followLinks(file.path) !== ours) walk(file.nodes);
        else Object.assign(found, { included: true, after: new Map() });
      }
      if (found.included && "uses" in node) for (const name of node.uses) found.uses.add(name);
      // The reader leaves a name that is not defined in the value.
      for (const [, name = ""] of "value" in node ? node.value.matchAll(/\$(hypricer_\w+)/g) : []) {
        if (found.included) found.uses.add(name);
        else if (PALETTE_NAMES.has(name)) found.earlyPaletteUse ??= { file: node.file, line: node.line };
      }
      // Hyprland ignores a block on one line.
      if (node.kind !== "assignment" || spreadAt === where) continue;
      const [name, value] = [fullName(node), expandEnvVars(node.value, environment)];
      for (const key of found.included ? settingKeys(name, value) : []) found.after.set(key, where);
      const option = dialect.options.get(name);
      const text = option ? tryParseValue(option.type, value)?.text : name.startsWith("plugin:") ? value : undefined;
      if (text === undefined) continue;
      const inherits = option?.type === "gradient" && !value.includes("deg");
      found.before.set(name, inherits ? withAngleOf(text, found.before.get(name) ?? "") : text);
      if (found.included) found.after.set(name, where);
    }
  };
  walk(nodes);
  // A `source` whose path we cannot resolve may be the one that includes the theme.
  if (!found.included && flatten(nodes).some((node) => node.kind === "invalid" && /^\s*source\s*=.*\$/.test(node.raw)))
    found.included = undefined;
  return found;
}

/** Returns the keys in `after` for a line that does not set an option. */
function settingKeys(name: string, value: string): string[] {
  const [, keyword, block, bracketed] =
    /(?:^|:)(bezier|animation|workspace)$|^(window)rule(?::name$|\[(.*?)\])/.exec(name) ?? [];
  const id = bracketed ?? splitArguments(value)[0] ?? "";
  if (block) return [settingKey({ kind: "window_rule", id })];
  const kind = getOwn(SETTING_KINDS, keyword ?? "");
  return kind ? [kind, settingKey({ kind, id })] : [];
}

const MARK = "hypricer-config";

/** Returns Lua for `eval`. It reports by raising an error, because `eval` returns no other text. */
export function luaConfigProbe(dialect: Dialect): string {
  const names = [...dialect.options.keys()].map(luaName).join(" ");
  return `if not hypricer then error("${MARK} absent", 0) end
local function show(value)
  if type(value) == "string" then return '"' .. value:gsub('[%c"\\\\]', function(c) return ("\\\\%03d"):format(c:byte()) end) .. '"' end
  if type(value) ~= "table" then return tostring(value) end
  local parts = {}
  for key, item in pairs(value) do parts[#parts + 1] = "[" .. show(key) .. "]=" .. show(item) end
  return "{" .. table.concat(parts, ",") .. "}"
end
for name in (${quote(names)}):gmatch("%S+") do
  if hypricer.before[name] == nil then hypricer.before[name] = hl.get_config(name) end
end
local lines = { "${MARK} present", hypricer.palette_used and "uses palette" }
for name, value in pairs(hypricer.before) do lines[#lines + 1] = "before " .. name .. " " .. show(value) end
for name, where in pairs(hypricer.after) do lines[#lines + 1] = "after " .. name .. " " .. where end
error(table.concat(lines, "\\n"), 0)`;
}

/** `errors` are Hyprland's config errors. */
export function parseLuaProbe(reply: string, dialect: Dialect, errors: readonly string[] = []): UserConfigInfo {
  const found = emptyConfigInfo();
  const state = new RegExp(`^error: ${MARK} (absent|present)`).exec(reply)?.[1];
  if (!state) return found;
  found.included = state === "present";
  if (/^uses palette$/m.test(reply)) found.uses = new Set(PALETTE_NAMES.keys());
  const [, file, line] = /(\/.*):(\d+): attempt to index .*global 'hypricer'/.exec(errors.join("\n")) ?? [];
  if (file) found.earlyPaletteUse = { file, line: Number(line) };
  for (const [, list, name = "", value = ""] of reply.matchAll(/^(before|after) (\S+) (.*)$/gm)) {
    found[list as "before" | "after"].set(toHyprlangOption(name, dialect), value);
  }
  return found;
}
