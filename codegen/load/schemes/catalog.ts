// Makes the catalog of built-in schemes: the packages', with templates/schemes/families.toml over them.

import { parseToml } from "../../../runtime/languages/toml.ts";
import type { Colors } from "../../../runtime/theme/palette/derive.ts";
import { catalogLine, type Entry } from "../../../runtime/theme/palette/schemes/catalog.ts";
import { readAsset } from "../../assets.ts";
import { editorSchemes, terminalSchemes } from "./packages.ts";

interface Recipe {
  /** The package's scheme that it starts from. By default, the one of its own name. */
  terminal?: string;
  editor?: string;
  /** The same in the other mode. By default, the one with `light` for `dark` in its name. */
  twin?: string;
  colors?: Colors;
  /** Another recipe, whose `colors` it has. */
  like?: string;
  /** Roles that are not taken from the package. */
  derived?: string[];
}

interface Families {
  left_out: string[];
  families: Record<string, { dark: string; light: string }>;
  schemes: Record<string, Recipe>;
}

export function makeCatalog(): string {
  const table = parseToml(readAsset("templates/schemes/families.toml"), "families.toml").table;
  const { left_out: leftOut, families, schemes: recipes } = table as unknown as Families;
  const [terminal, editor] = [terminalSchemes(), editorSchemes()];
  // An editor's theme is its author's own, and most of the terminal's are ports.
  const all = new Map([...terminal, ...editor]);
  const entries = new Map<string, Entry>(Object.entries(families));
  for (const name of new Set([...all.keys(), ...Object.keys(recipes)])) {
    if (leftOut.includes(name)) continue;
    const recipe = recipes[name] ?? {};
    const read = recipe.terminal ? terminal.get(recipe.terminal) : all.get(recipe.editor ?? name);
    if (!read) throw new Error(`No package has the scheme for ${name}.`);
    const taken = Object.entries(read()).filter(([role]) => !recipe.derived?.includes(role));
    const colors = { ...Object.fromEntries(taken), ...recipes[recipe.like ?? name]?.colors };
    entries.set(name, { colors, twin: recipe.twin });
  }
  return [...entries.keys()]
    .sort()
    .map((name) => catalogLine(name, entries.get(name) as Entry))
    .join("");
}
