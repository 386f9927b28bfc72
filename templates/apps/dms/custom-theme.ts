// Finds the colours of a custom theme. It may have a table for each mode, and variants that change some colours.

import { asTable, getOwn, isTable, type Table } from "../../../runtime/base/object-helpers.ts";

type Mode = "dark" | "light";

const forMode = (table: Table, mode: Mode): Table => asTable(table[mode] ?? table.dark ?? table.light);

/** The shell takes the first one in place of an unknown one. */
function withId(list: unknown, id: unknown): Table {
  const all = Array.isArray(list) && id ? list.map(asTable) : [];
  return all.find((each) => each.id === id) ?? all[0] ?? {};
}

function flavorAndAccent(variants: Table, choice: unknown, mode: Mode): Table {
  const defaults = forMode(asTable(variants.defaults), mode);
  const stored = asTable(choice);
  const chosen = isTable(stored.dark) || isTable(stored.light) ? asTable(stored[mode]) : stored;
  const wanted = withId(variants.flavors, chosen.flavor || defaults.flavor);
  const { primary, surface } = asTable(wanted[mode]);
  const flavor = primary || surface ? wanted : withId(variants.flavors, defaults.flavor);
  const accent = withId(variants.accents, chosen.accent || defaults.accent);
  return { ...forMode(flavor, mode), ...asTable(getOwn(accent, String(flavor.id))) };
}

/** `choices` has the variant that the user has chosen, by the theme's id. */
export function colorsOfCustomTheme(theme: Table, mode: Mode, choices: unknown): Table {
  const base = theme.dark || theme.light ? forMode(theme, mode) : theme;
  const [variants, choice] = [asTable(theme.variants), getOwn(asTable(choices), String(theme.id ?? ""))];
  if (variants.type === "multi") return { ...base, ...flavorAndAccent(variants, choice, mode) };
  const id = typeof choice === "string" && choice ? choice : variants.default;
  return { ...base, ...forMode(withId(variants.options, id), mode) };
}
