// Building blocks for the schemas of themes, profiles and registry files.

import Type from "typebox";

export const NAME_PATTERN = "^[A-Za-z][A-Za-z0-9_-]*$";

export function table<Fields extends Type.TProperties>(fields: Fields, description?: string): Type.TObject<Fields> {
  return Type.Object(fields, { additionalProperties: false, description });
}

export function optionalTable<Fields extends Type.TProperties>(fields: Fields, description?: string) {
  return Type.Optional(table(fields, description));
}

/** A table whose keys the user chooses. */
export function namedEntries<Value extends Type.TSchema>(value: Value, description: string) {
  const record = Type.Record(Type.String(), value, { description, propertyNames: { pattern: NAME_PATTERN } });
  return Type.Optional(record) as Type.TOptional<Type.TRecord<"^.*$", Value>>;
}

export function text(description: string, more: object = {}): Type.TString {
  return Type.String({ description, ...more });
}

export function optionalText(description: string, more: object = {}): Type.TOptional<Type.TString> {
  return Type.Optional(text(description, more));
}

export function optionalTextList(description: string) {
  return Type.Optional(Type.Array(Type.String(), { description }));
}

export function optionalChoice<Choice extends string>(choices: readonly Choice[], description: string, usual?: Choice) {
  return Type.Optional(Type.Enum([...choices], { description, ...(usual && { default: usual }) }));
}

export function optionalNumberOrText(description: string, more: object = {}) {
  return Type.Optional(Type.Union([Type.Number(), Type.String()], { description, ...more }));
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
