// Parses Hyprland's own list of its options, which is the reply to `j/descriptions`.

import { isTable, parseJson, type Table } from "../../base/object-helpers.ts";
import { BUILT_IN_OPTIONS, type OptionRow } from "./dialect.ts";
import { OLDEST, type OptionType } from "./release-features.ts";

/** Returns an empty list if the reply cannot be parsed. */
export function parseOptionDescriptions(reply: string): OptionRow[] {
  const parsed = parseJson(reply);
  return (Array.isArray(parsed) ? parsed.filter(isTable) : entriesOfInvalidJson(reply)).flatMap(toOptionRow);
}

/** Reads a reply that is invalid JSON. Hyprland does not escape strings, so one `\` or `"` in a value breaks it. */
function entriesOfInvalidJson(reply: string): Table[] {
  // Reject a reply that was cut off, or the missing options would look like options that Hyprland does not have.
  if (!/^\s*\[/.test(reply) || !/\}\s*\]\s*$/.test(reply)) return [];
  return reply
    .split(/\{\s*(?="name":\s*"[\w:.-]+",\s*"(?:description|default)":)/)
    .slice(1)
    .map((text) => {
      const field = (name: string): unknown =>
        parseJson(new RegExp(`"${name}":\\s*(\\[[^\\]]*\\]|"[^"]*"|[^\\s,}]+)`).exec(text)?.[1] ?? "");
      const entry: Table = { name: field("name"), default: field("default") };
      // A string value could contain these field names, so they are read only for numeric options.
      if (typeof entry.default === "number" || /^-?\d+(?: -?\d+){3}$/.test(String(entry.default)))
        Object.assign(entry, { min: field("min"), max: field("max"), map: field("map") });
      return entry;
    });
}

function toOptionRow(entry: Table): OptionRow[] {
  const name = entry.name ?? entry.value;
  if (typeof name !== "string") return [];
  const known = OLDEST.options.get(name) ?? BUILT_IN_OPTIONS.get(name);
  if (entry.default === undefined) return [[name, known?.type ?? "string", known?.default, known?.min, known?.max]];
  // Only integer options have `map`, and they have it even if none of their values has a name.
  const type = inferType(entry.default, entry.map === undefined ? known?.type : "int");
  let text = Array.isArray(entry.default) ? entry.default.join(" ") : String(entry.default);
  if (type === "gaps") text = text.replaceAll(" ", ",");
  if ((type === "color" || type === "gradient") && !text.startsWith("-")) text = `0x${text}`;
  const [min, max] = [entry.min, entry.max].map((bound) => (typeof bound === "number" ? bound : null));
  const names = (Array.isArray(entry.map) ? entry.map.filter(isTable) : [])
    .flatMap((pair) => Object.entries(pair).map(([word, number]) => [word, Number(number)] as const))
    .sort((a, b) => a[1] - b[1]);
  return [names.length > 0 ? [name, type, text, min, max, Object.fromEntries(names)] : [name, type, text, min, max]];
}

/** The reply has no types, so this infers one from the default value and from the type in our own table. */
function inferType(fallback: unknown, known: OptionType | undefined): OptionType {
  if (typeof fallback === "boolean") return "bool";
  if (typeof fallback === "number") return known === "int" || known === "bool" ? "int" : "float";
  if (Array.isArray(fallback)) return "vec2";
  const text = String(fallback);
  if (/deg$/.test(text)) return "gradient";
  if (/^-?\d+(?: -?\d+){3}$/.test(text)) return "gaps";
  if (known === "weight") return known;
  return known === "color" || known === "gradient" || /^[\da-f]{8}$/.test(text) ? "color" : "string";
}
