import { changeScheme, currentScheme, type Recoloured } from "../actions/switching/scheme.ts";
import { define, JSON_FLAG, PROFILE } from "../define.ts";
import { harmless, print, printJson, report, success } from "../output.ts";
import { sentences, whenNotNow } from "./changes.ts";

function describe(changed: Recoloured): string {
  const { profile, scheme, look, kept } = changed;
  const showing = look?.scheme && look.scheme !== scheme ? `, as ${look.scheme}` : "";
  return sentences(
    scheme ? `${profile} is in ${scheme}${showing}.` : `${profile} has its own colours back.`,
    kept.length > 0 && `Your stored ${kept.map((role) => `palette.${role}`).join(", ")} stays over them.`,
    whenNotNow(changed),
  );
}

export const scheme = define({
  args: {
    name: {
      type: "positional",
      required: false,
      valueHint: "NAME|next|previous|random|reset",
      description: "A scheme, a family or a scheme file. With none, it prints the one that is showing",
    },
    ...PROFILE,
    ...JSON_FLAG,
  },
  examples: ["scheme catppuccin-mocha", "scheme gruvbox", "scheme ~/.cache/wal/colors.json", "scheme reset"],
  async run({ name, profile, json }, root) {
    if (name === undefined) {
      const current = await currentScheme(root, profile);
      if (json) return printJson(current);
      return print(harmless(current.scheme ?? `${current.profile} has its own colours, and no scheme.`));
    }
    const changed = await changeScheme(root, profile, name);
    report(changed.warnings);
    if (json) return printJson({ profile: changed.profile, scheme: changed.look?.scheme ?? changed.scheme ?? null });
    success(harmless(describe(changed)));
  },
});
