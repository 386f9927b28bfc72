// The gallery of schemes. Only those that are about to be shown are read, so their number hardly counts.

import { parse } from "smol-toml";
import { readAsset } from "../../../../codegen/assets.ts";
import { collect } from "../../../../runtime/base/problem.ts";
import { completePalette } from "../../../../runtime/theme/palette/derive.ts";
import { schemesOf } from "../../../actions/switching/schemes.ts";
import type { Batch, Given, SchemeCard } from "../../protocol.ts";
import { BATCH, matcher } from "./search.ts";

/** With more of their own than this, a user has a collection, which would bury the well-known ones. */
const FEW = 12;

let wellKnown: string[] | undefined;

export function schemeBatch(root: string, { search, mode, from = 0 }: Given<"schemes">): Batch<SchemeCard> {
  wellKnown ??= Object.keys(Object(parse(readAsset("templates/schemes/families.toml")).schemes));
  const schemes = schemesOf(root);
  const { own } = schemes;
  const first = own.size <= FEW ? [...own.keys(), ...wellKnown] : [...wellKnown, ...own.keys()];
  const names = [...new Set([...first, ...schemes.names])].filter(matcher(search));
  const cards: SchemeCard[] = [];
  let at = from;
  for (; at < names.length && cards.length < BATCH; at++) {
    const found = collect([], () => schemes.named(names[at] ?? ""));
    if (found && "colors" in found && (mode ?? found.mode) === found.mode)
      cards.push({ name: found.name, own: own.has(found.name), palette: completePalette(found.colors) });
  }
  return { cards, next: at < names.length ? at : undefined };
}
