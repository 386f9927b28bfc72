// Converts a hyprlang config to Lua text, with warnings about what behaves differently.

import { basename, resolve } from "node:path";
import { readAsset } from "../../../codegen/bundled-files.ts";
import { type Problem, warning } from "../../../runtime/base/problem.ts";
import { flatten, type Node, type SourcedFile, type Variable } from "../../../runtime/languages/hyprlang/nodes.ts";
import { comment, quote } from "../../../runtime/languages/lua/printer.ts";
import {
  type ExternalVariable,
  type LuaHelperName,
  toReadableLua,
} from "../../../runtime/languages/translate/convert/readable-lua.ts";
import { placeOf } from "../../../runtime/languages/translate/translation-cache.ts";
import { lua } from "../../../runtime/outputs/apps/includes/syntax/hyprland-lua.ts";
import { toTildePath } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";
import { PALETTE_NAMES } from "../../../runtime/outputs/render/palette-names.ts";
import { canReadColorsOnReload, findToolWrittenFiles, looksLikeColorFile } from "./detect-tool-written-files.ts";
import { createLuaPathMapper } from "./lua-file-paths.ts";
import { readAndCheckConfig } from "./read-hyprlang-config.ts";

export interface ConvertedLua {
  text: string;
  /** Only with `split`: the text of each file by its path, with the main file last. */
  files: Map<string, string>;
  /** What could not be converted exactly. */
  problems: Problem[];
  nodes: Node[];
}

/** Each helper comes after the helpers that it uses. */
const HELPERS: LuaHelperName[] = ["vars", "include", "gradient", "read-colors"];

/** With `split`, a helper is a global, so that all the files can use it. */
function helper(name: LuaHelperName, split: boolean): string {
  if (name === "vars") return split ? "-- The variables that several files share.\nvars = {}\n" : "local vars = {}\n";
  return readAsset(`templates/lua/${name}.lua`).replace(/^function /m, split ? "$&" : "local $&");
}

/** With `split`, each sourced file gets a Lua file of its own. */
export function convertToLua(path: string, { split = false } = {}): ConvertedLua {
  const { nodes, translations, refused, problems, themed, palette } = readAndCheckConfig(path, { forConvert: true });
  const generated = findToolWrittenFiles(nodes);
  const layout = split ? createLuaPathMapper(resolve(path)) : undefined;
  const followed = new Set([...generated].filter(canReadColorsOnReload).map((file) => file.path));
  const kept = toReadableLua(nodes, {
    translations,
    refused,
    generated: followed,
    placeOf: layout,
    external: paletteDefinitions(palette),
  });
  problems.push(...kept.problems, ...flatten(nodes).flatMap((node) => conversionWarnings(node, generated, split)));
  if (themed && palette.length === 0) {
    const message = "The line that sources a hypricer theme is left out.";
    problems.push(warning("include-left-out", message, "`hypricer setup` adds it to the Lua."));
  }

  const header = comment(
    ` Converted from ${basename(path)}. Comments that start with "hypricer:" mark what needs a look.`,
  );
  const helpers = HELPERS.filter((name) => kept.helpers.has(name)).map((name) => helper(name, split));
  const text = [`${header}\n`, ...helpers, kept.main].join("\n");
  return { text, files: new Map(layout && [...kept.others, [`${layout(resolve(path))}.lua`, text]]), problems, nodes };
}

/** The include line stays, because these must come after it. Without its file, they keep their current colours. */
function paletteDefinitions(palette: readonly Variable[]): Map<Variable, ExternalVariable> {
  return new Map(
    palette.map((node, index) => {
      const code = `hypricer and hypricer.palette.${PALETTE_NAMES.get(node.name)} or ${quote(node.value)}`;
      const path = toTildePath(node.file.replace(/conf$/, "lua"));
      return [node, { code, after: index === 0 ? lua.add("", lua.formatPath(path)).trimEnd() : undefined }];
    }),
  );
}

/** Warns about what hyprlang evaluated again at each reload, but is fixed in the Lua. */
function conversionWarnings(node: Node, generated: ReadonlySet<SourcedFile>, split: boolean): Problem[] {
  const warn = (message: string, hint: string): Problem => warning("fixed-at-conversion", message, hint, placeOf(node));
  if (node.kind === "comment" && node.condition && !node.condition.deferred) {
    const { name } = node.condition;
    const hint = `To decide it at each start, write: if os.getenv("${name}") then … end`;
    return [warn(`This condition is fixed in the Lua, from the current value of $${name}.`, hint)];
  }
  if (node.kind !== "source") return [];
  const ofFiles = node.files.flatMap((file) => {
    const name = basename(file.path);
    const byTool = `Another tool seems to write ${name}.`;
    if (generated.has(file) && canReadColorsOnReload(file))
      return warn(
        `${byTool} The Lua reads its colours at each reload, and has a copy of its other lines.`,
        "Keep that file. Hyprland no longer watches it, so have the tool run `hyprctl reload`.",
      );
    if (generated.has(file))
      return warn(
        `${byTool} The Lua has a copy of it, and will not see changes.`,
        "See whether that tool can write Lua.",
      );
    const hint =
      'If a tool writes it, make "# generated" its first line and convert again: its colours then stay live.';
    return looksLikeColorFile(file)
      ? warn(`The Lua copies the colours in ${name}, and will not see changes.`, hint)
      : [];
  });
  if (!/(?<!\[)[*?]|\[(?![*?[]\])/.test(node.pattern)) return ofFiles;
  const hint = split ? "Add a require for each new file." : "Convert again when there is a new file.";
  return [warn("The Lua loads only the files that match this source pattern now.", hint), ...ofFiles];
}
