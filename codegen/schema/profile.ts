import Type, { type Static } from "typebox";
import { namedEntries, optionalTable, optionalText, optionalTextList, ParamValue, table } from "./building-blocks.ts";
import { declaredKeys, setting } from "./setting-rules.ts";
import { THEME_AND_PROFILE_KEYS } from "./theme-and-profile-keys.ts";

function degrees(label: string, limit: number, description: string) {
  return setting(Type.Optional(Type.Number({ minimum: -limit, maximum: limit, description })), {
    studio: { group: "Location, for sunrise and sunset", label, forAllThemes: true },
  });
}

const USER_KEYS = {
  description: optionalText("One line, for `hypricer list`."),
  imports: optionalTextList(
    "Files that this one overrides; later ones override earlier ones. Paths are relative to this file, and `.toml` is optional.",
  ),
  overrides: setting(namedEntries(Type.String(), 'Tag = another component id; "" switches the tag off.'), {
    studio: {},
  }),
  params: setting(namedEntries(ParamValue, "Values for the theme's params."), { live: true, studio: {} }),
  ...THEME_AND_PROFILE_KEYS,
  location: optionalTable(
    { latitude: degrees("Latitude", 90, "Degrees north."), longitude: degrees("Longitude", 180, "Degrees east.") },
    "If set, `time_part` follows the sun.",
  ),
};

export const Config = table(USER_KEYS, "Your settings under every theme: `config.toml`.");

export const Profile = table(
  { base_theme: optionalText("The theme. Required here or in an import."), ...USER_KEYS },
  "A profile: `profiles/NAME.toml`.",
);

export type Profile = Static<typeof Profile>;

/** The keys that a daemon reads while it runs, each with the keys below it. `*` stands for any name. */
export const LIVE_KEYS: string[][] = declaredKeys(Profile).flatMap(({ path, rules }) => (rules.live ? [path] : []));
