// Marks where a template prints external text, such as the wallpaper's path, so that it can be escaped there.

import type { Piece, Print } from "../../../runtime/outputs/apps/foreign/tree.ts";
import type { Format } from "../../../runtime/theme/template.ts";
import { splitTemplate } from "../template.ts";
import { allPieces, boundBy, expressionsOf } from "./walk.ts";

/** Limits the cost of finding each print's context. Any further ones are escaped in a way that is safe everywhere. */
const MAX_CONTEXTS = 100;

/** Returns true if the template reads any of `names`. */
export function markOutside(pieces: Piece[], names: readonly string[], format: Format | undefined): boolean {
  const all = allPieces(pieces);
  const tainted = new Set(names);
  const outside: Print[] = [];
  let read = false;
  // Each loop iteration starts with fresh variables, so one pass in order is enough.
  for (const piece of all) {
    if (typeof piece === "string") continue;
    if (!expressionsOf(piece).some((each) => each.kind === "name" && tainted.has(each.name))) continue;
    read = true;
    for (const name of boundBy(piece)) tainted.add(name);
    if (piece.kind === "print") outside.push(piece);
  }
  for (const print of outside) print.outside = true;
  if (format && outside.length > 0) findContexts(all, outside.slice(0, MAX_CONTEXTS), format);
  return read;
}

/** Finds the quotes or shell command around each print, by parsing a stand-in template. Comments are skipped. */
function findContexts(all: readonly Piece[], prints: readonly Print[], format: Format): void {
  const standIn = (piece: Piece): string => {
    if (typeof piece === "string") return piece.replace(/\{(?=\{)/g, "x");
    if (piece.kind !== "print") return "";
    return prints.includes(piece) ? `{{ p.${prints.indexOf(piece)} }}` : "x";
  };
  for (const tag of splitTemplate(all.map(standIn).join(""), format, () => true)) {
    if (typeof tag === "string") continue;
    const print = prints[Number(tag.path[1])];
    if (print) print.outside = { quote: tag.quote, shell: tag.shell };
  }
}
