import { shortenHome } from "../../runtime/base/paths.ts";
import type { LookStatus } from "../../runtime/theme/look.ts";
import { changeScheme, currentScheme, type Recoloured } from "../actions/switching/scheme.ts";
import { define, JSON_FLAG, PROFILE } from "../define.ts";
import { harmless, print, printJson, success } from "../output.ts";
import { reportChange, sentences, whenNotNow } from "./changes.ts";

function colorsOf(profile: string, { scheme, image }: LookStatus): string {
  if (scheme) return `Scheme set to ${scheme}.`;
  return image ? `${profile} uses the colours of ${shortenHome(image)}.` : `${profile} uses its own colours.`;
}

function describe(changed: Recoloured): string {
  const { profile, scheme, look, kept, applies } = changed;
  const stored = scheme ? `The scheme of ${profile} is ${scheme}.` : `The scheme of ${profile} is reset.`;
  return sentences(
    look && applies === "now" ? colorsOf(profile, look) : stored,
    kept.length > 0 && `Your own setting for ${kept.map((role) => `palette.${role}`).join(", ")} still applies.`,
    whenNotNow(changed),
  );
}

export const scheme = define({
  args: {
    name: {
      type: "positional",
      required: false,
      valueHint: "NAME|next|previous|random|reset",
      description: "A scheme, a family or a scheme file. Without one, it prints the current scheme",
    },
    ...PROFILE,
    ...JSON_FLAG,
  },
  examples: ["scheme catppuccin-mocha", "scheme gruvbox", "scheme ~/.cache/wal/colors.json", "scheme reset"],
  usesDaemon: true,
  async run({ name, profile, json }, root) {
    if (name === undefined) {
      const current = await currentScheme(root, profile);
      const { scheme: showing } = current.look;
      if (json) return printJson({ profile: current.profile, scheme: showing });
      return print(harmless(showing ?? colorsOf(current.profile, current.look)));
    }
    const changed = await changeScheme(root, profile, name);
    reportChange(changed);
    if (json) return printJson({ profile: changed.profile, scheme: changed.look?.scheme ?? changed.scheme ?? null });
    success(harmless(describe(changed)));
  },
});
