// Analyses a user's style sheet: which text is on which background, and what each colour is used for.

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

/** Returns undefined if the user has set no colours. `onFile` is called with each file that the result depends on. */
export function studySheet(request: Subject, onFile: (path: string) => void = () => {}): Study | undefined {
  const { app, main, beneath, onPalette } = request;
  const own = readSheet(app, main, onFile);
  if (!beneath && !hasColors(request, own)) return undefined;
  const stock = app === "rofi" ? [] : stockStatements(stockRules(app));
  const { sheet, samples } = cascadeSheet(request, beneath ? readSheet(app, beneath, onFile) : stock, own);
  const paints = paintsOf({ sheet, samples }, request);
  const { mode, families, meanings } = meaningsOf([...new Set(paints.byColor.values())], paints.pairs);
  const isDim = (paint: Paint): boolean => {
    const meaning = meanings.get(paint);
    return meaning?.kind !== "grey" || (meaning.step > 0 && meaning.step < 4);
  };
  const hasLaterRules = own.some(({ afterOurImport, kind }) => afterOurImport && kind === "rule");
  const backdrop = onPalette ? hexToRgb(mode === "dark" ? "#181818" : "#e8e8e8") : undefined;
  return {
    mode,
    keepsMode: app === "wlogout" && sheet.declarations.some(({ value }) => value.join("").includes("url(")),
    families,
    meanings,
    requirements: demandsOf(paints.pairs, isDim, backdrop),
    rules: rulesOf(app, sheet, paints, app !== "rofi" && hasLaterRules),
  };
}

/** A sheet that `setup` created imports waybar's default sheet, whose colours do not count as the user's. */
function hasColors({ app }: Subject, own: Placed[]): boolean {
  const userStatements = own.filter(({ file }) => file !== "" && !file.includes("/etc/xdg/waybar/"));
  const { declarations, definitions } = declarationsOf(app, [], userStatements);
  const isSet = ({ property, value }: Declaration): boolean =>
    !UNSPOKEN.includes(property) &&
    (/^(?:color|background)/.test(property) || value.some((part) => typeof part !== "string"));
  if (declarations.some(isSet)) return true;
  return [...definitions.values()].some(({ text }) => app !== "rofi" || /^(?:#|rgb|hsl)/.test(text));
}

function cascadeSheet({ app }: Subject, beneath: Placed[], own: Placed[]): Surveyed {
  const sheet = declarationsOf(app, beneath, own);
  const matchers = chainsFrom(chainsOf(app, sheet.hints));
  const plain = { sheet, samples: survey(matchers, sheet).samples };
  if (app === "rofi") return plain;
  const base = app === "swaync" ? plain : withStockColors(matchers, plain);
  // Split twice, because a text colour that the first pass adds may itself be on two kinds of background.
  return withSeparateInks(matchers, withSeparateInks(matchers, base));
}
