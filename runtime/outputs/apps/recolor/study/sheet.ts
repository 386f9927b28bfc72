// Studies a user's style sheet: reads it, works out what lies on what, and what each colour is for.

import { hexToRgb } from "../../../../base/color.ts";
import type { Paint, Study, Subject } from "../study.ts";
import { type Surveyed, withSeparateInks, withStockColors } from "./additions.ts";
import { survey } from "./cascade.ts";
import { type Declaration, declarationsOf, UNSPOKEN } from "./declarations.ts";
import { demandsOf } from "./demands.ts";
import { type Placed, readSheet, stockStatements } from "./imports.ts";
import { chainsFrom } from "./matches.ts";
import { meaningsOf } from "./meanings.ts";
import { paintsOf } from "./paints.ts";
import { rulesOf } from "./rules.ts";
import { stockRules } from "./stock.ts";
import { chainsOf } from "./widgets.ts";

/** Nothing if it has no colours of its owner's. `note` is told of each file that it depends on. */
export function studySheet(subject: Subject, note: (path: string) => void = () => {}): Study | undefined {
  const { app, main, beneath, onPalette } = subject;
  const own = readSheet(app, main, note);
  if (!beneath && !hasColors(subject, own)) return undefined;
  const stock = app === "rofi" ? [] : stockStatements(stockRules(app));
  const { sheet, spots } = surveyed(subject, beneath ? readSheet(app, beneath, note) : stock, own);
  const paints = paintsOf({ sheet, spots }, subject);
  const { mode, families, meanings } = meaningsOf([...new Set(paints.byColor.values())], paints.pairs);
  const isDim = (paint: Paint): boolean => {
    const meaning = meanings.get(paint);
    return meaning?.kind !== "grey" || (meaning.step > 0 && meaning.step < 4);
  };
  return {
    mode,
    keepsMode: app === "wlogout" && sheet.declarations.some(({ value }) => value.join("").includes("url(")),
    families,
    meanings,
    demands: demandsOf(paints.pairs, isDim, onPalette ? hexToRgb(mode === "dark" ? "#181818" : "#e8e8e8") : undefined),
    rules: rulesOf(app, sheet, paints, app !== "rofi" && own.some(({ late, kind }) => late && kind === "rule")),
  };
}

/** One that `setup` has made imports waybar's own, which is no more theirs than ours is. */
function hasColors({ app }: Subject, own: Placed[]): boolean {
  const theirs = own.filter(({ file }) => file !== "" && !file.includes("/etc/xdg/waybar/"));
  const { declarations, definitions } = declarationsOf(app, [], theirs);
  const isSet = ({ property, value }: Declaration): boolean =>
    !UNSPOKEN.includes(property) &&
    (/^(?:color|background)/.test(property) || value.some((part) => typeof part !== "string"));
  return (
    declarations.some(isSet) ||
    [...definitions.values()].some(({ text }) => app !== "rofi" || /^(?:#|rgb|hsl)/.test(text))
  );
}

function surveyed({ app }: Subject, beneath: Placed[], own: Placed[]): Surveyed {
  const sheet = declarationsOf(app, beneath, own);
  const chains = chainsFrom(chainsOf(app, sheet.hints));
  const plain = { sheet, spots: survey(chains, sheet).spots };
  if (app === "rofi") return plain;
  // The inks that it adds may lie on two kinds of ground in their turn.
  return withSeparateInks(chains, withSeparateInks(chains, app === "swaync" ? plain : withStockColors(chains, plain)));
}
