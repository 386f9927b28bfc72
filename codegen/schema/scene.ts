// `[scene.NAME]`, `[monitor.NAME]` and `[workspace.NAME]`. load/scenes/ checks what is inside `when` and `options`.

import Type, { type Static, type TOptional, type TUnsafe } from "typebox";
import type { Table } from "../../runtime/base/object-helpers.ts";
import { optionalNumberOrText, optionalText, optionalTextList, table } from "./building-blocks.ts";
import { darkLightValueSchema, PaletteSchema } from "./palette.ts";

/** A table that may have any key. For editors, emit/scene-json-schema.ts lists the known ones. */
function freeTable(definition: string, description?: string): TUnsafe<Table> {
  const allOf = [{ $ref: `#/definitions/${definition}` }];
  return Type.Unsafe<Table>({ type: "object", additionalProperties: {}, allOf, description });
}

function time(description: string, fallback: number | string = 0) {
  return optionalNumberOrText(description, { default: fallback });
}

function palette(description: string): TOptional<TUnsafe<Table>> {
  return Type.Optional(Type.Unsafe<Table>({ ...PaletteSchema, description }));
}

export const SceneTable = table({
  description: optionalText("One line, for `hypricer list scenes`."),
  enabled: Type.Optional(Type.Boolean({ description: "`false` removes the scene.", default: true })),
  when: Type.Optional(
    Type.Union([freeTable("when"), Type.Array(freeTable("when"))], {
      description:
        "Tests that must all be true. With a list of such tables, one table must match. Without `when`, you switch the scene on by hand.",
    }),
  ),
  after: time(
    "How long `when` must be true before the scene starts: milliseconds, or text with `ms`, `s`, `m` or `h`.",
  ),
  linger: time("How long the scene stays on after `when` stops being true."),
  fade: time("How long Hyprland's colours and numbers take to change when the scene starts or ends."),
  options: Type.Optional(freeTable("options", "Hyprland's options, nested as in its Lua. A string may contain tags.")),
  components: optionalTextList("Component ids. The scene's `options` override them."),
  palette: palette("Any key of `[palette]` except `logic`."),
  on_enter: optionalText("A shell command that runs when the scene starts."),
  on_leave: optionalText("A shell command that runs when the scene ends."),
  timeout: time("How long each of those commands may run.", "10s"),
});

export const MonitorOrWorkspaceTable = table({
  wallpaper: darkLightValueSchema("Like `wallpaper.image`, for this monitor or workspace only."),
  palette: palette("`accent`, `secondary`, `border` and custom roles, for the borders of its windows."),
  options: Type.Optional(freeTable("options", "Gaps, border, rounding, opacity, and effects to switch off.")),
});

export type SceneTable = Static<typeof SceneTable>;
export type MonitorOrWorkspaceTable = Static<typeof MonitorOrWorkspaceTable>;
