// How each Hyprland of the table answers, and what it objects to.

import { luaName, RELEASES, releaseNamed } from "../../runtime/languages/hyprland/release-features.ts";

export const RELEASE_NAMES = RELEASES.map(({ name }) => name);

/** As it calls itself. */
export const versionOf = (release: string) =>
  ({ "0.55": "0.55.2", "0.56": "0.56.2", main: "0.56.0" })[release] ?? `${release}.0`.split(".", 3).join(".");

/** The reply to `j/descriptions`. As in Hyprland, nothing in `current` is escaped. */
export function descriptions(release: string, current = {}) {
  const entries = [...releaseNamed(release).options].map(([name, { type, default: text, min, max, names }]) => {
    const spelled = { bool: text, int: text, float: text, vec2: `[${text.replace(" ", ", ")}]` };
    const value = spelled[type] ?? `"${type === "string" ? text : text.replace("0x", "").replaceAll(",", " ")}"`;
    const fields = [`"name": "${name}"`, '"description": "what it is for"', `"default": ${value}`];
    fields.push(`"current": ${name in current ? `"${current[name]}"` : value}`);
    if (/int|float|gaps/.test(type)) fields.push(`"min": ${min ?? null}`, `"max": ${max ?? null}`);
    const map = names && Object.entries(names).map((pair) => Object.fromEntries([pair]));
    if (type === "int") fields.push(`"map": ${JSON.stringify(map ?? null)}`);
    return `    {\n${fields.map((field) => `        ${field}`).join(",\n")}\n    }`;
  });
  return `[\n\n${entries.join(",\n")}\n]`;
}

export function leaves(table, prefix = "") {
  return Object.entries(table).flatMap(([key, value]) => {
    const category = typeof value === "object" && !Array.isArray(value) && !("colors" in value) && !("top" in value);
    return category ? leaves(value, `${prefix}${key}.`) : [[prefix + key, value]];
  });
}

function outside(value, { min = -Infinity, max = Infinity }) {
  if (value > Math.fround(max)) return `value ${value} is more than the maximum of ${max}`;
  return value < Math.fround(min) ? `value ${value} is less than the minimum of ${min}` : undefined;
}

export function optionObjection(name: string, value, release: string) {
  const { options, traits } = releaseNamed(release);
  const option = [...options].find(([each]) => luaName(each) === name)?.[1];
  if (!option) return `unknown config key '${name}'`;
  const named = traits.bounded && option.names?.[value] !== undefined;
  const wrong =
    (option.type === "color" && typeof value !== "string" && "color type requires a color string") ||
    (option.type === "int" && typeof value === "string" && !named && "integer type requires a bool or an integer") ||
    (option.type === "bool" && ![true, false, 0, 1].includes(value) && "boolean type requires a bool") ||
    (traits.bounded && option.choices && !option.choices.includes(value) && `bad value "${value}"`) ||
    (traits.bounded &&
      [value]
        .flat()
        .map((each) => outside(each, option))
        .find(Boolean));
  return wrong ? `error setting '${name}': ${wrong}` : undefined;
}

/** `calls` are as `runLua` gives them. */
export function objections(calls, release: string): string[] {
  const has = releaseNamed(release);
  const rule = (list, fields) =>
    Object.entries(fields)
      .filter(([key]) => !/^(?:match|name|enabled)$/.test(key) && !(list === "workspacerule" && key === "workspace"))
      .map(([key, value]) => (has[list].has(key) ? outside(value, has[list].get(key)) : `unknown field '${key}'`));
  return calls.flatMap(({ name, args = [] }) => {
    const [first] = Array.isArray(args) ? args : [];
    const own = {
      "hl.config": () => leaves(first).map(([key, value]) => optionObjection(key, value, release)),
      "hl.window_rule": () => rule("windowrule", first),
      "hl.layer_rule": () => rule("layerrule", first),
      "hl.workspace_rule": () => rule("workspacerule", first),
      "hl.animation": () => [!has.animation.has(first.leaf) && `no such animation leaf "${first.leaf}"`],
      "hl.permission": () => [!has.permission.has(first.type) && `unknown permission type '${first.type}'`],
      "hl.on": () => [!has.event.has(first) && `unknown event "${first}"`],
      "hl.bind": () => [args[1].name && !has.dispatcher.has(args[1].name.slice(7)) && `no ${args[1].name}`],
    };
    if (/^hl\.\w+$/.test(name) && !has.function.has(name.slice(3))) return `no function ${name}`;
    return (own[name]?.() ?? []).filter(Boolean);
  });
}
