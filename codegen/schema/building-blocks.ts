// Building blocks for the schemas of themes, profiles and registry files.

import Type, {
  type TObject,
  type TOptional,
  type TProperties,
  type TRecord,
  type TSchema,
  type TString,
} from "typebox";

export const NAME_PATTERN = "^[A-Za-z][A-Za-z0-9_-]*$";

export function table<Fields extends TProperties>(fields: Fields, description?: string): TObject<Fields> {
  return Type.Object(fields, { additionalProperties: false, description });
}

/** A table whose keys the user chooses. */
export function namedEntries<Value extends TSchema>(
  value: Value,
  description: string,
): TOptional<TRecord<"^.*$", Value>> {
  const record = Type.Record(Type.String(), value, { description, propertyNames: { pattern: NAME_PATTERN } });
  return Type.Optional(record) as TOptional<TRecord<"^.*$", Value>>;
}

export function text(description: string, more: object = {}): TString {
  return Type.String({ description, ...more });
}

export function optionalText(description: string, more: object = {}): TOptional<TString> {
  return Type.Optional(text(description, more));
}

/** The maximum is there because a timer fires immediately if its delay is over 2^31 ms. */
export function milliseconds(description: string, more: object = {}): Type.TInteger {
  return Type.Integer({ description: `${description} In milliseconds.`, minimum: 0, maximum: 2_000_000_000, ...more });
}

export const ParamValue = Type.Union([
  Type.String(),
  Type.Number(),
  Type.Boolean(),
  Type.Array(Type.Union([Type.String(), Type.Number()])),
]);
