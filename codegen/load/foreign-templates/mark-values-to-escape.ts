// Marks where a template prints external text, such as the wallpaper's path, so that it can be escaped there.

import type { FileFormat } from "../../../runtime/theme/template-types.ts";
import type { PrintNode, TemplateNode } from "../../../runtime/theme/templates/syntax-tree.ts";
import { splitIntoTextAndTags } from "../find-template-tags.ts";
import { expressionsOf, flattenTemplateTree, variablesAssignedBy } from "../templates/list-nodes.ts";

/** Limits the cost of finding each print's context. Any further ones are escaped in a way that is safe everywhere. */
const MAX_CONTEXTS = 100;

/** Returns true if the template reads any of `names`. */
export function markValuesToEscape(
  pieces: TemplateNode[],
  names: readonly string[],
  format: FileFormat | undefined,
): boolean {
  const all = flattenTemplateTree(pieces);
  const tainted = new Set(names);
  const outside: PrintNode[] = [];
  let read = false;
  // Each loop iteration starts with fresh variables, so one pass in order is enough.
  for (const piece of all) {
    if (typeof piece === "string") continue;
    if (!expressionsOf(piece).some((each) => each.kind === "name" && tainted.has(each.name))) continue;
    read = true;
    for (const name of variablesAssignedBy(piece)) tainted.add(name);
    if (piece.kind === "print") outside.push(piece);
  }
  for (const print of outside) print.outside = true;
  if (format && outside.length > 0) findContexts(all, outside.slice(0, MAX_CONTEXTS), format);
  return read;
}

/** Finds the quotes or shell command around each print, by parsing a stand-in template. Comments are skipped. */
function findContexts(all: readonly TemplateNode[], prints: readonly PrintNode[], format: FileFormat): void {
  const standIn = (piece: TemplateNode): string => {
    if (typeof piece === "string") return piece.replace(/\{(?=\{)/g, "x");
    if (piece.kind !== "print") return "";
    return prints.includes(piece) ? `{{ p.${prints.indexOf(piece)} }}` : "x";
  };
  for (const tag of splitIntoTextAndTags(all.map(standIn).join(""), format, () => true)) {
    if (typeof tag === "string") continue;
    const print = prints[Number(tag.path[1])];
    if (print) print.outside = { quote: tag.quote, shell: tag.shell };
  }
}
