// A hyprlang config as the Lua files that take its place, and what their owner should know of them.

import { basename, resolve } from "node:path";
import { readAsset } from "../../../codegen/assets.ts";
import { type Problem, warning } from "../../../runtime/base/problem.ts";
import { flatten, type Node, type SourcedFile } from "../../../runtime/languages/hyprlang/nodes.ts";
import { comment } from "../../../runtime/languages/lua/syntax.ts";
import { type Helper, keptLua } from "../../../runtime/languages/translate/kept/kept-lua.ts";
import { placeOf } from "../../../runtime/languages/translate/translations.ts";
import { canBeFollowed, generatedFiles, isOnlyColors } from "./generated.ts";
import { layoutOf } from "./layout.ts";
import { readConfig } from "./read.ts";

export interface LuaConfig {
  text: string;
  /** With `split`: every file by its path, and the main one last. */
  files: Map<string, string>;
  /** What could not be carried over as it was. */
  problems: Problem[];
  nodes: Node[];
}

/** In the order in which they need each other. */
const HELPERS: Helper[] = ["vars", "include", "gradient", "read-colors"];

/** Several files share a helper as a global. */
function helper(name: Helper, split: boolean): string {
  if (name === "vars") return split ? "-- The variables that several files share.\nvars = {}\n" : "local vars = {}\n";
  return readAsset(`templates/lua/${name}.lua`).replace(/^function /m, split ? "$&" : "local $&");
}

/** With `split`, each sourced file gets a Lua file of its own. */
export function convert(path: string, { split = false } = {}): LuaConfig {
  const { nodes, translations, refused, problems, themed } = readConfig(path, { forKeeps: true });
  const generated = generatedFiles(nodes);
  const layout = split ? layoutOf(resolve(path)) : undefined;
  const followed = new Set([...generated].filter(canBeFollowed).map((file) => file.path));
  const kept = keptLua(nodes, { translations, refused, generated: followed, placeOf: layout });
  problems.push(...kept.problems, ...flatten(nodes).flatMap((node) => decidedOnce(node, generated, split)));
  if (themed)
    problems.push(
      warning("TODO", "The line that sources a hypricer theme is left out.", "`hypricer setup` adds it to the Lua."),
    );

  const header = comment(
    ` Converted from ${basename(path)}. Comments that start with "hypricer:" mark what needs a look.`,
  );
  const helpers = HELPERS.filter((name) => kept.helpers.has(name)).map((name) => helper(name, split));
  const text = [`${header}\n`, ...helpers, kept.main].join("\n");
  return { text, files: new Map(layout && [...kept.others, [`${layout(resolve(path))}.lua`, text]]), problems, nodes };
}

/** What hyprlang looked at anew at each load, and the Lua does not. */
function decidedOnce(node: Node, generated: ReadonlySet<SourcedFile>, split: boolean): Problem[] {
  const say = (message: string, hint: string): Problem => warning("TODO", message, hint, placeOf(node));
  if (node.kind === "comment" && node.condition && !node.condition.deferred) {
    const { name } = node.condition;
    const hint = `To decide it at each start, write: if os.getenv("${name}") then … end`;
    return [say(`This condition was decided once, by $${name} as it is here and now.`, hint)];
  }
  if (node.kind !== "source") return [];
  const ofFiles = node.files.flatMap((file) => {
    const name = basename(file.path);
    if (generated.has(file) && canBeFollowed(file)) {
      const hint = "Keep that file. Hyprland no longer watches it, so have the tool run `hyprctl reload`.";
      return say(
        `Another tool seems to write ${name}. The Lua reads its colours at each reload, and has its other lines as they are now.`,
        hint,
      );
    }
    if (generated.has(file))
      return say(
        `Another tool seems to write ${name}. The Lua has its lines as they are now, and will not follow it.`,
        "See whether that tool can write Lua.",
      );
    const hint =
      'If a tool writes it, make "# generated" its first line and convert again: its colours then stay live.';
    return isOnlyColors(file) ? say(`The Lua has the colours of ${name} as they are now.`, hint) : [];
  });
  if (!/(?<!\[)[*?]|\[(?![*?[]\])/.test(node.pattern)) return ofFiles;
  const hint = split ? "Add a require for each new file." : "Convert again when there is a new file.";
  return [say("This pattern was matched once. A file that matches it later is not loaded.", hint), ...ofFiles];
}
