// The keys that both a theme and a profile may have.

import Type, { type Static } from "typebox";
import { OUTPUT_VARIANTS, SYNTAX_NAMES } from "../../runtime/outputs/apps/foreign-templates/foreign-types.ts";
import { templateFormats } from "../../runtime/outputs/render/apps/format-rules.ts";
import { WALLPAPER_TOOLS } from "../../runtime/system/wallpaper/running-tools.ts";
import {
  namedEntries,
  optionalChoice,
  optionalNumberOrText,
  optionalTable,
  optionalText,
  optionalTextList,
  table,
  text,
} from "./building-blocks.ts";
import { darkLightValueSchema, paletteTable } from "./palette.ts";
import { Provider, WATCHER_KINDS } from "./registry.ts";
import { MonitorTable, optionsTable, SceneTable, WindowTable, WorkspaceTable } from "./scene.ts";
import { setting } from "./setting-rules.ts";
import { DesignTable, StyleTable } from "./style-and-design.ts";
import { wallpaperDisplayKeys } from "./wallpaper.ts";

const everyField = Object.assign({}, ...Object.values(WATCHER_KINDS).map((kind) => kind.properties));
const WatcherTweak = Type.Partial(
  table({ ...everyField, provider: Type.Enum(Object.keys(WATCHER_KINDS)), path: text("Its path.") }),
  { additionalProperties: false },
);

const OutputTable = table({
  template: optionalText("The template. Required, unless the id is an app's."),
  path: optionalText("Where it is written. Required, unless the id is an app's."),
  syntax: optionalChoice(SYNTAX_NAMES, "The tool that the template was written for."),
  prepare: optionalText("A command that runs before the file changes."),
  reload: optionalText("A command that runs when the file has changed."),
  format: optionalChoice(
    templateFormats(),
    "How colours are written and values escaped. By default it is detected from the file's path.",
  ),
  mode: optionalChoice(["dark", "light"], "A fixed mode for this output, whatever the palette's mode is."),
  scheme: darkLightValueSchema("A fixed scheme for this output: a name, a family or a file."),
  variant: optionalChoice(
    OUTPUT_VARIANTS,
    "A Material variant for a matugen template. With `smart`, a more colourful picture gets a stronger one.",
  ),
  recolor: Type.Optional(
    Type.Boolean({
      description: "With `false`, an app with a style sheet gets the colours' names, and no rules.",
      default: true,
    }),
  ),
  colors: Type.Optional(
    Type.Record(Type.String(), Type.String(), {
      description: "For a colour of your style sheet, or its `@name`: the role that it becomes, or `keep`.",
    }),
  ),
  stylesheet: optionalText("The style sheet to recolour, if the app is not started with its usual one."),
  behind: optionalChoice(
    ["wallpaper", "palette"],
    "What shows through the app: any wallpaper, or one that is light or dark as the palette is.",
    "wallpaper",
  ),
});

export const THEME_AND_PROFILE_KEYS = {
  apps: setting(optionalTextList("Built-in app themes to write to `live/apps/`. `*` is all of them."), {
    untrusted: "any",
    studio: { forAllThemes: true },
  }),
  style: StyleTable,
  design: DesignTable,
  desktop: optionalTable(
    {
      icon_theme: setting(darkLightValueSchema("An icon theme, by the name of its folder."), {
        untrusted: "plain",
        studio: { group: "Icons and cursor", label: "Icon theme" },
      }),
      cursor_theme: setting(darkLightValueSchema("A cursor theme, by the name of its folder."), {
        untrusted: "plain",
        studio: { group: "Icons and cursor", label: "Cursor theme" },
      }),
      cursor_size: setting(Type.Optional(Type.Integer({ description: "In pixels.", minimum: 8, maximum: 256 })), {
        untrusted: "plain",
        studio: { group: "Icons and cursor", label: "Cursor size" },
      }),
    },
    "What the app `desktop` sets, in addition to dark or light and the accent.",
  ),
  palette: paletteTable("Colours by role. Missing roles are derived, and any other key is a custom role.", {
    live: true,
    studio: {},
  }),
  accents: setting(
    Type.Optional(
      Type.Record(Type.String(), Type.Union([Type.Number(), Type.String()]), {
        description:
          "The accent for a picture, by a hash of its content: a colour, or the number of a candidate. `hypricer accent` writes it.",
      }),
    ),
    { live: true, untrusted: "any", studio: { forAllThemes: true } },
  ),
  wallpaper: optionalTable(
    {
      image: setting(
        darkLightValueSchema(
          "A picture or a video, a folder of them, a built-in picture's name, or an input or derived value that holds a path.",
        ),
        { live: true, untrusted: "picture" },
      ),
      every: setting(
        optionalNumberOrText(
          "How long each picture of a folder stays: milliseconds, or text with `ms`, `s`, `m` or `h`.",
        ),
        {
          live: true,
          untrusted: "any",
          studio: { group: "Wallpaper", label: "Next picture after", control: "duration" },
        },
      ),
      ...wallpaperDisplayKeys((studio) => ({ live: true, studio })),
      primary: setting(optionalText("The monitor whose picture `current_wallpaper` gives, and so the palette."), {
        live: true,
        untrusted: "any",
      }),
      tool: setting(optionalChoice(WALLPAPER_TOOLS, "By default, whichever runs, or else swaybg."), {
        live: true,
        untrusted: "any",
        studio: { group: "Wallpaper", label: "Wallpaper tool" },
      }),
    },
    "The wallpaper to set.",
  ),
  options: optionsTable("Hyprland's options, as in a scene. They override the theme's template and logic."),
  scenes: setting(
    optionalTextList(
      "Built-in scenes to switch on: `hypricer list scenes` shows them. The lists of all layers are combined.",
    ),
    { untrusted: "any", studio: { forAllThemes: true } },
  ),
  scene: namedEntries(
    SceneTable,
    "A named state of the desktop. If a theme's scene or a built-in scene has this name, the table changes that scene.",
  ),
  monitor: Type.Optional(
    Type.Record(Type.String(), MonitorTable, {
      description: "A monitor, by its name or as `desc:` and the start of its description.",
    }),
  ),
  workspace: Type.Optional(
    Type.Record(Type.String(), WorkspaceTable, {
      description: "A workspace, by its number or name, or a range such as `1-5`. It takes the keys of a monitor.",
    }),
  ),
  window: Type.Optional(
    Type.Record(Type.String(), WindowTable, {
      description:
        "The windows of one class, in which `*` matches any text. It takes a monitor's `palette` and `options`.",
    }),
  ),
  output: namedEntries(OutputTable, "Other files to write. An app's id changes that app's file."),
  custom_colors: namedEntries(
    Type.Union([
      Type.String(),
      table({
        color: text("The colour."),
        blend: Type.Optional(Type.Boolean({ description: "Shifts its hue toward the palette's.", default: true })),
      }),
    ]),
    "For matugen's templates. A colour `N` gives `N`, `on_N`, `N_container` and `on_N_container`.",
  ),
  custom_values: Type.Optional(
    Type.Record(Type.String(), Type.Unknown(), {
      description:
        "More names for matugen's templates, as from its imported JSON; and `alpha` for pywal's and wallust's.",
    }),
  ),
  watcher: namedEntries(
    WatcherTweak,
    "Changes to a watcher of the registry, by any of its fields. With `provider`, it defines a new watcher.",
  ),
  provider: namedEntries(
    Type.Partial(Provider, { additionalProperties: false }),
    "Changes to a provider of the registry, by any of its fields.",
  ),
};

export type OutputTable = Static<typeof OutputTable>;
