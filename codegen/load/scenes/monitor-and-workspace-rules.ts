// Turns `[monitor.NAME]`, `[workspace.NAME]` and `[window.CLASS]` into Hyprland rules, and explains what a rule cannot set.

import { NUMBERED_ROLES, ROLES } from "../../../runtime/base/palette-roles.ts";
import { truncate } from "../../../runtime/base/problem.ts";
import { luaName } from "../../../runtime/languages/hyprland/release-features.ts";
import { AREA_OPTIONS, BOOLEAN_WINDOW_RULES } from "../../../runtime/outputs/render/monitor-workspace-options.ts";
import { tryParseColor } from "../../../runtime/theme/palette/color-helpers.ts";
import type { Colors } from "../../../runtime/theme/palette/derive-missing-roles.ts";
import type { MonitorOrWorkspace, WorkspaceWallpaper } from "../../../runtime/theme/scenes/types.ts";
import type { MonitorOrWorkspaceTable } from "../../schema/scene.ts";
import type { KeyPath } from "../../schema/validate.ts";
import { noRoleError } from "../unknown-name-errors.ts";
import type { SceneLoadContext } from "./load-context.ts";
import { type OptionWithKeyPath, optionsToLines, toOptionLine } from "./options-to-hyprlang.ts";

const BORDER_ROLES = ["accent", "secondary", "border"];
const GLOBAL_KEYS = ["scheme", "image", "source", "logic", "mode", "variant", "contrast", ...ROLES, ...NUMBERED_ROLES];
/** These characters would end a selector or a rule. */
const INVALID_NAME = /[\0-\x1f[\],;#$\\{}*]|^$/;

/**
 * When a window's workspace changes, Hyprland applies again only the rules that test the workspace. So a window's rule
 * tests it too, or else a monitor's rule would override it.
 */
const EVERY_WORKSPACE = "n[s:]";

/** Returns the two ends of a range, or the workspace's name. */
function parseWorkspace(key: string): WorkspaceWallpaper["workspace"] {
  const range = /^(\d{1,9})-(\d{1,9})$/.exec(key);
  return range
    ? [Number(range[1]), Number(range[2])]
    : key.replace(/^name:/, "").replace(/^special$/, "special:special");
}

/** Returns the `[workspace]` tables, with the widest range first. */
export function workspacesWidestFirst(
  reading: SceneLoadContext,
): Array<[key: string, WorkspaceWallpaper["workspace"], MonitorOrWorkspaceTable]> {
  const width = (workspace: WorkspaceWallpaper["workspace"]): number =>
    typeof workspace === "string" ? -1 : workspace[1] - workspace[0];
  return Object.entries(reading.merged<MonitorOrWorkspaceTable>("workspace"))
    .map(([key, table]): ReturnType<typeof workspacesWidestFirst>[number] => [key, parseWorkspace(key), table])
    .sort(([, a], [, b]) => width(b) - width(a));
}

/** Returns them in rising priority: monitors, workspace ranges, single workspaces, windows. */
export function readMonitorAndWorkspaceRules(reading: SceneLoadContext): MonitorOrWorkspace[] {
  const monitors = Object.entries(reading.merged<MonitorOrWorkspaceTable>("monitor"));
  const named = monitors.map(([name, table]) => ({ path: ["monitor", name], table, selector: `m[${name}]` }));
  for (const [key, workspace, table] of workspacesWidestFirst(reading)) {
    const overridesWiderRule = named.some((wider) => wider.table.options && wider.selector.includes("["));
    const selector = selectorOf(reading, workspace, ["workspace", key], overridesWiderRule);
    if (selector) named.push({ path: ["workspace", key], table, selector });
  }
  for (const [name, table] of Object.entries(reading.merged<MonitorOrWorkspaceTable>("window")))
    named.push({ path: ["window", name], table, selector: EVERY_WORKSPACE });
  return named.flatMap(({ path, table, selector }) => {
    const roles = readRoles(reading, table.palette ?? {}, path);
    const options = optionsToLines(reading, table.options ?? {}, [...path, "options"]).filter((each) =>
      isAllowed(reading, each, path),
    );
    if (Object.keys(roles).length + options.length === 0) return [];
    const area = { selector, roles, options: options.map(toOptionLine), ...reading.origin(path) };
    if (path[0] === "window") {
      const windowClass = classPattern(reading, String(path[1]));
      return windowClass ? { ...area, windowClass } : [];
    }
    if (INVALID_NAME.test(String(path[1]))) {
      const hint =
        path[0] === "monitor"
          ? "Give one name, or desc: and the start of a description."
          : 'Give one name or number, or a range such as "1-5".';
      return (
        reading.error(path, "invalid-name", `Hyprland's rules cannot select the ${path[0]} "${path[1]}".`, hint) ?? []
      );
    }
    return area;
  });
}

/** Returns the regular expression for a class. Hyprland matches it against the whole class. */
function classPattern(reading: SceneLoadContext, name: string): string | undefined {
  if (/^[\p{L}\p{N}_ .*+@:-]+$/u.test(name) && name === name.trim() && !name.startsWith(".*"))
    return name.replace(/[.+]/g, "[$&]").replaceAll("*", ".*");
  const hint = 'Write one class, with * for any text: [window."steam_app_*"]. It is not a regular expression.';
  return reading.error(["window", name], "invalid-name", `"${truncate(name, 60)}" is not a window class.`, hint);
}

function selectorOf(
  reading: SceneLoadContext,
  workspace: WorkspaceWallpaper["workspace"],
  path: KeyPath,
  overridesWiderRule: boolean,
): string | undefined {
  if (typeof workspace === "string" && !/^-?\d+$/.test(workspace))
    return workspace.startsWith("special:") ? workspace : `name:${workspace}`;
  const [first, last] = typeof workspace === "string" ? [Number(workspace), Number(workspace)] : workspace;
  if (first < 1 || last < first || last >= 2 ** 31)
    return reading.error(
      path,
      "invalid-name",
      `"${path[1]}" is not a valid workspace number or range.`,
      'Numbers start at 1, and a range is written "1-5".',
    );
  // Hyprland merges a rule for a plain number into the user's own, which comes before our wider rule and would lose.
  return first === last && !overridesWiderRule ? String(first) : `r[${first}-${last}]`;
}

function readRoles(reading: SceneLoadContext, palette: object, area: KeyPath): Colors {
  const roles = Object.entries(palette).flatMap(([role, given]) => {
    const refuse = (code: string, message: string, hint: string): [] =>
      reading.error([...area, "palette", role], code, message, hint) ?? [];
    if (GLOBAL_KEYS.includes(role) && !BORDER_ROLES.includes(role)) {
      const why = "an app has one palette wherever its windows are, and Hyprland can colour only their borders";
      return refuse(
        "not-per-area",
        `A ${area[0]} cannot have its own palette.${role}: ${why}.`,
        sceneHint(area, "It can have accent, secondary and border."),
      );
    }
    if (!reading.words.roles.has(role)) return refuse(...noRoleError(role, BORDER_ROLES));
    const color = tryParseColor(String(given));
    if (color) return [[role, color]];
    return refuse(
      "invalid-color",
      `palette.${role} takes a colour, not ${JSON.stringify(given)}.`,
      "Write it as #rrggbb.",
    );
  });
  return Object.fromEntries(roles);
}

function isAllowed(reading: SceneLoadContext, { name, path, text }: OptionWithKeyPath, area: KeyPath): boolean {
  const option = luaName(name);
  const reject = (message: string, hint: string): boolean =>
    reading.error(path, "not-per-area", message, hint) ?? false;
  const allowed = AREA_OPTIONS.filter((each) => area[0] !== "window" || !each.includes(":gaps_"));
  if (!allowed.includes(name)) {
    const hint = sceneHint(area, `A ${area[0]} can have ${allowed.map(luaName).join(", ")}.`);
    return reject(`Hyprland cannot set ${option} per ${area[0]}.`, hint);
  }
  if (!Object.hasOwn(BOOLEAN_WINDOW_RULES, name) || !/^(?:true|1|yes|on)$/.test(text)) return true;
  const hint = `Switch it on for all, and off for the other ${area[0]}s.`;
  return reject(`For a ${area[0]}, Hyprland can only switch ${option} off.`, hint);
}

function sceneHint([kind]: KeyPath, first: string): string {
  const input = { monitor: "focused_monitor", window: "active_window" }[String(kind)] ?? "workspace";
  return `${first} For other settings, use a scene with when.${input}.`;
}
