import Type, { type TOptional, type TUnsafe } from "typebox";
import type { Table } from "../../runtime/base/object-helpers.ts";
import { MATERIAL_VARIANTS, PALETTE_METHODS, ROLES } from "../../runtime/base/palette-roles.ts";
import type { ValuePerMode } from "../../runtime/theme/palette-wallpaper-layer.ts";
import { optionalNumberOrText, optionalText, table } from "./building-blocks.ts";
import { type SettingRules, setting } from "./setting-rules.ts";

export function darkLightValueSchema(description: string): TOptional<TUnsafe<ValuePerMode>> {
  const halves = table({ dark: Type.Optional(Type.String()), light: Type.Optional(Type.String()) });
  const either = Type.Union([Type.String(), halves], {
    description: `${description} It may be a table with one value for \`dark\` and one for \`light\`.`,
  });
  return Type.Optional(either) as unknown as TOptional<TUnsafe<ValuePerMode>>;
}

/** `shared` are the rules that depend on where the palette is, such as at the top level or in a scene. */
export function paletteTable(description: string, shared: SettingRules): TOptional<TUnsafe<Table>> {
  const plain: SettingRules = { ...shared, untrusted: "any" };
  const keys = {
    scheme: setting(darkLightValueSchema("The name of a scheme or a family, or a scheme file."), {
      ...shared,
      untrusted: "scheme",
    }),
    image: setting(
      optionalText("The picture that the colours come from, or the name of an input that holds its path."),
      {
        ...shared,
        untrusted: "picture",
      },
    ),
    source: setting(
      optionalText("One colour to make the palette from. With `image`, it is used while there is no picture."),
      plain,
    ),
    method: setting(
      optionalText(
        "`picture` uses all of the picture's colours. `material` is Material You, and is implied by `variant` and `contrast`.",
        { default: PALETTE_METHODS[0], examples: PALETTE_METHODS },
      ),
      plain,
    ),
    variant: setting(
      optionalText(`How Material makes a palette from a colour: \`${MATERIAL_VARIANTS.join("`, `")}\`.`, {
        default: MATERIAL_VARIANTS[0],
        examples: MATERIAL_VARIANTS,
      }),
      plain,
    ),
    contrast: setting(optionalNumberOrText("Material's contrast level, from -1 to 1.", { default: 0 }), plain),
    logic: optionalText("A file whose `resolve` returns any of the other keys."),
    mode: setting(
      optionalText(
        "`dark`, `light`, `picture` (light for a bright picture), or the name of an input such as `color_scheme` or `time_part`.",
        {
          examples: ["dark", "light", "picture", "color_scheme", "time_part"],
        },
      ),
      plain,
    ),
    ...Object.fromEntries(ROLES.map((role) => [role, setting(Type.Optional(Type.String()), plain)])),
  };
  const palette = Type.Object(keys, { additionalProperties: setting(Type.String(), plain), description });
  return Type.Optional(palette) as unknown as TOptional<TUnsafe<Table>>;
}
