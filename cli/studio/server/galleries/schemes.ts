// The gallery of schemes. Only the schemes in the requested batch are read, so it stays fast with many schemes.

import { parse } from "smol-toml";
import { readAsset } from "../../../../codegen/bundled-files.ts";
import { catchProblems } from "../../../../runtime/base/problem.ts";
import { completePalette } from "../../../../runtime/theme/palette/derive-missing-roles.ts";
import { createSchemeFinder } from "../../../actions/switching/find-schemes.ts";
import { CARDS_PER_BATCH, type CallArguments, type CardBatch, type SchemeCard } from "../../protocol.ts";
import { searchMatcher } from "../../text-helpers.ts";

/** If the user has more schemes than this, the well-known schemes are listed first, so that they are not buried. */
const MAX_OWN_FIRST = 12;

let wellKnown: string[] | undefined;

export function nextSchemeCards(
  root: string,
  { search, mode, from = 0 }: CallArguments<"schemes">,
): CardBatch<SchemeCard> {
  wellKnown ??= Object.keys(Object(parse(readAsset("templates/schemes/families.toml")).schemes));
  const schemes = createSchemeFinder(root);
  const { own } = schemes;
  const first = own.size <= MAX_OWN_FIRST ? [...own.keys(), ...wellKnown] : [...wellKnown, ...own.keys()];
  const names = [...new Set([...first, ...schemes.names])].filter(searchMatcher(search));
  const cards: SchemeCard[] = [];
  let at = from;
  for (; at < names.length && cards.length < CARDS_PER_BATCH; at++) {
    const found = catchProblems([], () => schemes.named(names[at] ?? ""));
    if (found && "colors" in found && (mode ?? found.mode) === found.mode)
      cards.push({ name: found.name, own: own.has(found.name), palette: completePalette(found.colors) });
  }
  return { cards, next: at < names.length ? at : undefined };
}
