// `[scene.NAME]`, `[monitor.NAME]` and `[workspace.NAME]`. load/scenes/ checks what is inside `when` and `options`.

import Type, { type Static, type TOptional, type TSchema, type TUnsafe } from "typebox";
import type { Table } from "../../runtime/base/records.ts";
import { byMode, Palette } from "./palette.ts";
import { optionalText, table } from "./parts.ts";

/** A table that may have any key. For editors, emit/scene-json-schema.ts lists the known ones. */
function freeTable(definition: string, description?: string): TUnsafe<Table> {
  const allOf = [{ $ref: `#/definitions/${definition}` }];
  return Type.Unsafe<Table>({ type: "object", additionalProperties: {}, allOf, description });
}

function time(description: string, fallback: number | string = 0): TOptional<TUnsafe<number | string>> {
  const either: TSchema = Type.Union([Type.Number(), Type.String()], { description, default: fallback });
  return Type.Optional(either) as TOptional<TUnsafe<number | string>>;
}

function palette(description: string): TOptional<TUnsafe<Table>> {
  return Type.Optional(Type.Unsafe<Table>({ ...Palette, description }));
}

export const SceneTable = table({
  description: optionalText("One line, for `hypricer list scenes`."),
  enabled: Type.Optional(Type.Boolean({ description: "With `false`, there is no such scene.", default: true })),
  when: Type.Optional(
    Type.Union([freeTable("when"), Type.Array(freeTable("when"))], {
      description:
        "Tests that must all hold, or a list of such tables, of which one must. Without it, the scene is held by hand.",
    }),
  ),
  after: time("How long `when` must hold first: milliseconds, or text with `ms`, `s`, `m` or `h`."),
  linger: time("How long it stays on afterwards."),
  fade: time("How long Hyprland's colours and numbers take to move, in and out."),
  options: Type.Optional(freeTable("options", "Hyprland's options, nested as in its Lua. A text may have tags.")),
  components: Type.Optional(Type.Array(Type.String(), { description: "Component ids. Its options lie over them." })),
  palette: palette("Any key of `[palette]` but `logic`."),
  on_enter: optionalText("A shell command that runs when it comes on."),
  on_leave: optionalText("The same when it goes off."),
  timeout: time("How long each of the two may run.", "10s"),
});

export const AreaTable = table({
  wallpaper: byMode("As `wallpaper.image`, for it alone."),
  palette: palette("`accent`, `secondary`, `border` and roles of your own, for the borders of its windows."),
  options: Type.Optional(freeTable("options", "Gaps, border, rounding, opacity, and effects to switch off.")),
});

export type SceneTable = Static<typeof SceneTable>;
export type AreaTable = Static<typeof AreaTable>;
