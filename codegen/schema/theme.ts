import Type, { type Static } from "typebox";
import { namedEntries, optionalTable, optionalText, ParamValue, table } from "./building-blocks.ts";
import { type SettingRules, setting } from "./setting-rules.ts";
import { THEME_AND_PROFILE_KEYS } from "./theme-and-profile-keys.ts";

const HARMLESS: SettingRules = { untrusted: "any" };

const Inputs = setting(
  Type.Optional(
    Type.Union([Type.Array(Type.String()), table({})], {
      description:
        "The inputs that its logic reads; those in a template need not be listed. The default is every input of your own registry.",
    }),
  ),
  HARMLESS,
);

const Param = table({
  default: ParamValue,
  min: Type.Optional(Type.Number({ description: "The minimum value." })),
  max: Type.Optional(Type.Number({ description: "The maximum value." })),
  description: setting(optionalText("What it is for."), HARMLESS),
});

export const Theme = table(
  {
    extends: setting(
      optionalText(
        "A theme to start from. Its inputs are added to this one's, and this theme overrides its other keys.",
      ),
      { untrusted: "parent" },
    ),
    inputs: Inputs,
    meta: optionalTable({
      name: setting(optionalText("Its display name."), HARMLESS),
      description: setting(optionalText("One line, for `hypricer list`."), HARMLESS),
      version: setting(optionalText("Its version."), HARMLESS),
      author: setting(optionalText("Its author."), HARMLESS),
      template: setting(
        optionalText("A `.conf` or a `.lua` file. By default the `template.conf` or `template.lua` beside this file."),
        { untrusted: "template" },
      ),
      outputs: optionalText(
        "A TOML file beside this one, with more of the theme's `output`, `custom_colors` and `custom_values`.",
        {
          pattern: String.raw`^[\w-]+\.toml$`,
        },
      ),
      inputs: Inputs,
    }),
    static: setting(namedEntries(Type.String(), 'Tag = component id, or "" for a tag that a profile may switch on.'), {
      untrusted: "component",
    }),
    dynamic: namedEntries(Type.String(), "Tag = a logic file that exports `resolve`."),
    params: setting(
      namedEntries(
        Type.Union([...ParamValue.anyOf, Param]),
        "Values that a profile or `config set` may change without a build. Each is a default value, or a table.",
      ),
      { untrusted: "plain" },
    ),
    ...THEME_AND_PROFILE_KEYS,
  },
  "A theme: `themes/NAME/theme.toml`.",
);

const { output, custom_colors, custom_values } = THEME_AND_PROFILE_KEYS;

/** The file that `meta.outputs` names. */
export const ThemeOutputs = table({ output, custom_colors, custom_values });

export type Theme = Static<typeof Theme>;
