// The palette as the session files give it to the user's own config: `$hypricer_accent`, or `hypricer.palette.accent`.

import { UI_ROLES } from "../../base/palette-roles.ts";
import { liveConfigFile } from "../../base/paths.ts";
import { quote } from "../../languages/lua/printer.ts";
import type { StringMap } from "../../theme/logic/context.ts";

/** Hyprland's colours, by the name of their hyprlang variable. */
export type PaletteVariables = ReadonlyMap<string, string>;

const PREFIX = "hypricer_";

/** The role of each variable. */
export const PALETTE_NAMES: ReadonlyMap<string, string> = new Map(UI_ROLES.map((role) => [PREFIX + role, role]));

export function paletteVariables(palette: StringMap): PaletteVariables {
  const colorOf = (hex = ""): string => `${hex.length > 7 ? "rgba" : "rgb"}(${hex.slice(1)})`;
  return new Map(UI_ROLES.map((role) => [PREFIX + role, colorOf(palette[role])]));
}

export function paletteAsHyprlang(variables: PaletteVariables): string {
  return [...variables].map(([name, color]) => `$${name} = ${color}\n`).join("");
}

/**
 * Only a config that reads the table is reloaded when the palette changes, so each read is recorded. A function of the
 * user's may first read it after such a change, and then the file has newer colours than Hyprland has loaded.
 */
export function paletteAsLua(root: string, variables: PaletteVariables): string {
  const fields = [...variables].map(([name, color]) => `${PALETTE_NAMES.get(name)} = "${color}"`);
  return `do
    local palette = { ${fields.join(", ")} }
    setmetatable(hypricer, { __index = function(_, key)
        if key ~= "palette" then return nil end
        hypricer.palette_used = true
        local file = io.open(${quote(liveConfigFile(root, "lua"))})
        local saved = file and file:read("a"):match("local palette = (%b{})") or ""
        if file then file:close() end
        for role, color in saved:gmatch('([%w_]+) = "(.-)"') do palette[role] = color end
        return palette
    end })
end
`;
}

/** Reads back what `paletteAsLua` wrote. */
export function parseLuaPalette(file: string): PaletteVariables {
  const fields = (/local palette = \{.*/.exec(file)?.[0] ?? "").matchAll(/(\w+) = "(.*?)"/g);
  return new Map(fields.map(([, role, color = ""]) => [PREFIX + role, color]));
}
