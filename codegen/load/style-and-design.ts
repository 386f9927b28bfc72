// Loads the part of a plan that is about `[style]` and `[design]`, and knows the names that templates may use for them.

import { asTable, getOwn, mapValues, withoutKeys } from "../../runtime/base/object-helpers.ts";
import { mergeTables } from "../../runtime/settings/layers.ts";
import type { KeySchema, StyleTableName } from "../../runtime/theme/style/types.ts";
import type { StyleSpec } from "../../runtime/theme/theme-json-types.ts";
import { BUILT_IN_DESIGNS, DesignDefinition, DesignTable, StyleTable } from "../schema/style-and-design.ts";
import type { Settings } from "./settings-layers.ts";

/** The keys that a template can read. */
export const STYLE_TAG_SCHEMAS: Record<StyleTableName, Record<string, KeySchema>> = {
  style: StyleTable.properties,
  design: {
    ...withoutKeys<KeySchema>(DesignDefinition.properties, ["style"]),
    ...DesignTable.properties,
    icon_font: { type: "string" },
    scenes: { type: "array" },
    screens: { type: "array" },
    // It is quoted for a shell, and so has no type that would make it outside text.
    apps_folder: {},
  },
};

/** Returns the schema of `style.KEY` or `design.KEY`. */
export function styleTagSchema(name: string): KeySchema | undefined {
  const [table = "", key = "", ...more] = name.split(".");
  return more.length === 0 ? getOwn(getOwn(STYLE_TAG_SCHEMAS, table), key) : undefined;
}

export function loadStyleSpec(settings: Settings, options: Pick<StyleSpec, "themeOptions" | "userOptions">): StyleSpec {
  const { style, design } = mergeTables(settings.themes.map(({ table }) => table));
  const schemas = mapValues({ style: StyleTable, design: DesignTable }, ({ properties }) =>
    mapValues<KeySchema, KeySchema>(properties, ({ type, enum: choices, minimum, maximum, description }) => ({
      type,
      enum: choices,
      minimum,
      maximum,
      description,
    })),
  );
  return {
    schemas: schemas as StyleSpec["schemas"],
    designs: BUILT_IN_DESIGNS,
    ...options,
    theme: { style: asTable(style), design: asTable(design) },
  };
}
