// What a setting's declaration says besides its type, and how to look that up for a key.

import type { TSchema } from "typebox";
import { getOwn } from "../../runtime/base/object-helpers.ts";
import { type JsonSchema, schemaOfKey } from "./validate.ts";

/**
 * What the value of an untrusted theme must be. `any` is never run, and is inserted only as outside text, `plain` is
 * simple text or a number, and `option` is a Hyprland option that changes only appearance. The others name a thing that has no code.
 */
export type TrustTest = "any" | "plain" | "option" | "template" | "component" | "picture" | "scheme" | "parent";

export interface StudioRules {
  /** With a group and a label, the key gets a row in the Settings view. */
  group?: string;
  label?: string;
  /** By default the control follows from the type. */
  control?: "duration" | "amount" | "font" | "monospace-font";
  /** The studio stores the key for every theme, unless the user says otherwise. */
  forAllThemes?: boolean;
}

export interface SettingRules {
  /** The daemon reads the key while it runs. Any other key needs a build. */
  live?: boolean;
  /** Without this, the key counts as code, and a theme may set it only if the user trusts that theme. */
  untrusted?: TrustTest;
  /** Without this, the studio cannot set the key. */
  studio?: StudioRules;
}

type Declaration = JsonSchema & { rules?: SettingRules };

/** Adds the rules to a key's schema. They also cover the names that a user chooses below that key. */
export function setting<Schema extends TSchema>(schema: Schema, rules: SettingRules): Schema {
  return Object.assign(schema, { rules });
}

export interface DeclaredKey {
  schema: JsonSchema;
  rules: SettingRules;
  /** The part of the path below the key that has the rules, such as the name of an option. */
  rest: string[];
}

/** Returns undefined if `file` cannot have the key. A key with a fixed name never inherits the rules of its table. */
export function declarationAt(file: TSchema, path: readonly string[]): DeclaredKey | undefined {
  let found: DeclaredKey = { schema: file as JsonSchema, rules: {}, rest: [] };
  for (const key of path) {
    const schema: Declaration | undefined = schemaOfKey(found.schema, key);
    if (!schema) return undefined;
    const isDeclared = schema.rules !== undefined || getOwn(found.schema.properties, key) !== undefined;
    found = isDeclared
      ? { schema, rules: schema.rules ?? {}, rest: [] }
      : { ...found, schema, rest: [...found.rest, key] };
  }
  return found;
}

/** Lists every key of `file` that has rules or holds a value. `*` stands for a name that the user chooses. */
export function declaredKeys(file: TSchema, above: string[] = []): Array<DeclaredKey & { path: string[] }> {
  const { properties, patternProperties = {}, additionalProperties } = file as JsonSchema;
  const others = Object.values(patternProperties)[0] ?? (properties && additionalProperties);
  return Object.entries<Declaration>({ ...properties, ...(typeof others === "object" && { "*": others }) }).flatMap(
    ([key, schema]) => {
      const path = [...above, key];
      const inner = declaredKeys(schema, path);
      return schema.rules || inner.length === 0
        ? [{ path, schema, rules: schema.rules ?? {}, rest: [] }, ...inner]
        : inner;
    },
  );
}
