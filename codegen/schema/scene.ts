// `[scene.NAME]`, `[monitor.NAME]`, `[workspace.NAME]` and `[window.CLASS]`. load/scenes/ checks what is inside `when`
// and `options`.

import Type, { type Static, type TOptional, type TUnsafe } from "typebox";
import type { Table } from "../../runtime/base/object-helpers.ts";
import {
  namedEntries,
  optionalNumberOrText,
  optionalTable,
  optionalText,
  optionalTextList,
  ParamValue,
  table,
} from "./building-blocks.ts";
import { darkLightValueSchema, paletteTable } from "./palette.ts";
import { type SettingRules, type StudioRules, setting } from "./setting-rules.ts";
import { styleTable } from "./style-and-design.ts";
import { wallpaperDisplayKeys } from "./wallpaper.ts";

const studio: StudioRules = { forAllThemes: true };
const HARMLESS: SettingRules = { untrusted: "any", studio };

/** A table that may have any key. For editors, emit/scene-json-schema.ts lists the known ones. */
function freeTable(definition: string, description?: string): TUnsafe<Table> {
  const allOf = [{ $ref: `#/definitions/${definition}` }];
  return Type.Unsafe<Table>({ type: "object", additionalProperties: {}, allOf, description });
}

export function optionsTable(description: string, rules: SettingRules = {}): TOptional<TUnsafe<Table>> {
  return setting(Type.Optional(freeTable("options", description)), { ...rules, untrusted: "option" });
}

function time(description: string, fallback: number | string = 0) {
  return setting(optionalNumberOrText(description, { default: fallback }), HARMLESS);
}

export const SceneTable = table({
  description: setting(optionalText("One line, for `hypricer list scenes`."), HARMLESS),
  enabled: setting(Type.Optional(Type.Boolean({ description: "`false` removes the scene.", default: true })), HARMLESS),
  when: setting(
    Type.Optional(
      Type.Union([freeTable("when"), Type.Array(freeTable("when"))], {
        description:
          "Tests that must all be true. With a list of such tables, one table must match. Without `when`, you switch the scene on by hand.",
      }),
    ),
    HARMLESS,
  ),
  after: time(
    "How long `when` must be true before the scene starts: milliseconds, or text with `ms`, `s`, `m` or `h`.",
  ),
  linger: time("How long the scene stays on after `when` stops being true."),
  fade: time("How long Hyprland's colours and numbers take to change when the scene starts or ends."),
  options: optionsTable("Hyprland's options, nested as in its Lua. A string may contain tags.", { studio }),
  components: setting(optionalTextList("Component ids. The scene's `options` override them."), {
    untrusted: "component",
    studio,
  }),
  palette: paletteTable("Any key of `[palette]` except `logic`.", { studio }),
  wallpaper: optionalTable({
    image: setting(darkLightValueSchema("Like `wallpaper.image`."), { untrusted: "picture", studio }),
    ...wallpaperDisplayKeys(() => ({ studio })),
  }),
  style: styleTable("Any key of `[style]`.", () => ({ studio })),
  params: setting(namedEntries(ParamValue, "Values for the theme's params."), { untrusted: "plain", studio }),
  on_enter: setting(optionalText("A shell command that runs when the scene starts."), { studio }),
  on_leave: setting(optionalText("A shell command that runs when the scene ends."), { studio }),
  timeout: time("How long each of those commands may run.", "10s"),
});

const WINDOW_KEYS = {
  palette: paletteTable("`accent`, `secondary`, `border` and custom roles, for the borders of its windows.", {}),
  options: optionsTable(
    "Border, rounding, opacity, and effects to switch off. A monitor or workspace can also have gaps.",
  ),
};

function wallpaper(rules: SettingRules) {
  const schema = darkLightValueSchema("Like `wallpaper.image`, for this monitor or workspace only.");
  return setting(schema, { ...rules, untrusted: "picture" });
}

export const MonitorTable = table({ wallpaper: wallpaper({ live: true }), ...WINDOW_KEYS });
export const WorkspaceTable = table({ wallpaper: wallpaper({}), ...WINDOW_KEYS });
export const WindowTable = table(WINDOW_KEYS);

export type SceneTable = Static<typeof SceneTable>;
export type MonitorOrWorkspaceTable = Static<typeof MonitorTable>;
