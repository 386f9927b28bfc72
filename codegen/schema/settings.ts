// The keys that both a theme and a profile may have.

import Type, { type Static } from "typebox";
import { WALLPAPER_TOOLS } from "../../runtime/outputs/apps/wallpaper.ts";
import { ROLES } from "../../runtime/theme/palette/roles.ts";
import { FORMATS } from "../../runtime/theme/template.ts";
import { named, optionalText, table, text } from "./parts.ts";
import { Provider, WATCHER_KINDS } from "./registry.ts";

const everyField = Object.assign({}, ...Object.values(WATCHER_KINDS).map((kind) => kind.properties));
const WatcherTweak = Type.Partial(
  table({ ...everyField, provider: Type.Enum(Object.keys(WATCHER_KINDS)), path: text("Its path.") }),
  { additionalProperties: false },
);

const Palette = Type.Object(
  {
    scheme: optionalText("A base16 scheme file."),
    image: optionalText("An image for Material You, or the name of an input that holds its path."),
    source: optionalText("A source colour for Material You. Beside `image`, it serves while there is no image."),
    logic: optionalText("A file whose `resolve` returns any of the other keys."),
    mode: optionalText("`dark`, `light`, or the name of an input such as `color_scheme` or `time_part`."),
    ...Object.fromEntries(ROLES.map((role) => [role, Type.Optional(Type.String())])),
  },
  {
    additionalProperties: Type.String(),
    description: "Colours by role. Missing roles are derived, and any other key is a role of your own.",
  },
);

const Output = table({
  template: optionalText("The template. Required, unless the id is an app's."),
  path: optionalText("Where it is written. Required, unless the id is an app's."),
  reload: optionalText("A command that runs when the file has changed."),
  format: Type.Optional(
    Type.Enum([...FORMATS], {
      description: "How colours are spelled and values escaped. By default it is told from the file's name.",
    }),
  ),
});

export const SETTINGS = {
  apps: Type.Optional(Type.Array(Type.String(), { description: "Built-in app themes to write to `live/apps/`." })),
  palette: Type.Optional(Palette),
  wallpaper: Type.Optional(
    table(
      {
        image: text("An image, or the name of an input or derived value that holds its path."),
        tool: Type.Optional(Type.Enum([...WALLPAPER_TOOLS], { description: "By default, whichever runs." })),
      },
      "The wallpaper to set.",
    ),
  ),
  output: named(Output, "Other files to write. An app's id changes that app's file."),
  watcher: named(
    WatcherTweak,
    "Changes to a watcher of the registry, by any of its fields. With `provider`, a whole watcher.",
  ),
  provider: named(
    Type.Partial(Provider, { additionalProperties: false }),
    "Changes to a provider of the registry, by any of its fields.",
  ),
};

export type Output = Static<typeof Output>;
