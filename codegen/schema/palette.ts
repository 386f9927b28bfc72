import Type, { type TOptional, type TUnsafe } from "typebox";
import { MATERIAL_VARIANTS, ROLES } from "../../runtime/base/palette-roles.ts";
import type { ValuePerMode } from "../../runtime/theme/palette-wallpaper-layer.ts";
import { optionalNumberOrText, optionalText, table } from "./building-blocks.ts";

export function darkLightValueSchema(description: string): TOptional<TUnsafe<ValuePerMode>> {
  const halves = table({ dark: Type.Optional(Type.String()), light: Type.Optional(Type.String()) });
  const either = Type.Union([Type.String(), halves], {
    description: `${description} It may be a table with one value for \`dark\` and one for \`light\`.`,
  });
  return Type.Optional(either) as unknown as TOptional<TUnsafe<ValuePerMode>>;
}

export const PaletteSchema = Type.Object(
  {
    scheme: darkLightValueSchema("The name of a scheme or a family, or a scheme file."),
    image: optionalText("An image for Material You, or the name of an input that holds its path."),
    source: optionalText(
      "A source colour for Material You. With `image`, it is the fallback for a missing or grey image.",
    ),
    variant: optionalText(`How Material makes a palette from a colour: \`${MATERIAL_VARIANTS.join("`, `")}\`.`, {
      default: MATERIAL_VARIANTS[0],
      examples: MATERIAL_VARIANTS,
    }),
    contrast: optionalNumberOrText("Material's contrast level, from -1 to 1.", { default: 0 }),
    logic: optionalText("A file whose `resolve` returns any of the other keys."),
    mode: optionalText("`dark`, `light`, or the name of an input such as `color_scheme` or `time_part`."),
    ...Object.fromEntries(ROLES.map((role) => [role, Type.Optional(Type.String())])),
  },
  {
    additionalProperties: Type.String(),
    description: "Colours by role. Missing roles are derived, and any other key is a custom role.",
  },
);
