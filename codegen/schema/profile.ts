import Type, { type Static } from "typebox";
import { namedEntries, optionalTable, optionalText, optionalTextList, ParamValue, table } from "./building-blocks.ts";
import { THEME_AND_PROFILE_KEYS } from "./theme-and-profile-keys.ts";

export const Profile = table(
  {
    base_theme: optionalText("The theme. Required here or in an import."),
    description: optionalText("One line, for `hypricer list`."),
    imports: optionalTextList(
      "Files that this one overrides; later ones override earlier ones. Paths are relative to this file, and `.toml` is optional.",
    ),
    overrides: namedEntries(Type.String(), 'Tag = another component id; "" switches the tag off.'),
    params: namedEntries(ParamValue, "Values for the theme's params."),
    location: optionalTable(
      {
        latitude: Type.Optional(Type.Number({ minimum: -90, maximum: 90, description: "Degrees north." })),
        longitude: Type.Optional(Type.Number({ minimum: -180, maximum: 180, description: "Degrees east." })),
      },
      "If set, `time_part` follows the sun.",
    ),
    ...THEME_AND_PROFILE_KEYS,
  },
  "A profile: `profiles/NAME.toml`.",
);

export type Profile = Static<typeof Profile>;
