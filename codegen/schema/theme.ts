import Type, { type Static } from "typebox";
import { namedEntries, optionalTable, optionalText, ParamValue, table } from "./building-blocks.ts";
import { THEME_AND_PROFILE_KEYS } from "./theme-and-profile-keys.ts";

const Inputs = Type.Optional(
  Type.Union([Type.Array(Type.String()), table({})], {
    description:
      "The inputs that its logic reads; those in a template need not be listed. The default is every input of your own registry.",
  }),
);

const Param = table({
  default: ParamValue,
  min: Type.Optional(Type.Number({ description: "The minimum value." })),
  max: Type.Optional(Type.Number({ description: "The maximum value." })),
  description: optionalText("What it is for."),
});

export const Theme = table(
  {
    extends: optionalText(
      "A theme to start from. Its inputs are added to this one's, and this theme overrides its other keys.",
    ),
    inputs: Inputs,
    meta: optionalTable({
      name: optionalText("Its display name."),
      description: optionalText("One line, for `hypricer list`."),
      version: optionalText("Its version."),
      author: optionalText("Its author."),
      template: optionalText(
        "A `.conf` or a `.lua` file. By default the `template.conf` or `template.lua` beside this file.",
      ),
      inputs: Inputs,
    }),
    static: namedEntries(Type.String(), 'Tag = component id, or "" for a tag that a profile may switch on.'),
    dynamic: namedEntries(Type.String(), "Tag = a logic file that exports `resolve`."),
    params: namedEntries(
      Type.Union([...ParamValue.anyOf, Param]),
      "Values that a profile or `config set` may change without a build. Each is a default value, or a table.",
    ),
    ...THEME_AND_PROFILE_KEYS,
  },
  "A theme: `themes/NAME/theme.toml`.",
);

export type Theme = Static<typeof Theme>;
