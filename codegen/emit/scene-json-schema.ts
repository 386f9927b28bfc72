// JSON Schemas for completion in a scene's `when` and `options`. They allow any key, because `check` validates those.

import { deepMerge, isTable, mapValues, nestUnderPath, type Table } from "../../runtime/base/object-helpers.ts";
import { BUILT_IN_OPTIONS } from "../../runtime/languages/hyprland/dialect.ts";
import { luaName } from "../../runtime/languages/hyprland/release-features.ts";
import { BUILT_IN_ROOT } from "../bundled-files.ts";
import { possibleValuesOf } from "../load/possible-input-values.ts";
import { loadRegistry } from "../load/registry.ts";
import { Root } from "../load/root-file-reader.ts";

const TEST = { $ref: "#/definitions/test" };

function optionsSchema(): Table {
  const leaves = [...BUILT_IN_OPTIONS].map(([name, { type, default: fallback }]) =>
    nestUnderPath(luaName(name).split("."), [
      `Its type is ${type}${fallback ? `, and its default ${fallback}` : ""}.`,
      type,
    ]),
  );
  const schemaOf = (node: unknown): Table => {
    if (isTable(node)) return { properties: mapValues(node, schemaOf) };
    const [description, type] = node as string[];
    return type === "bool" ? { description, examples: [true, false] } : { description };
  };
  return schemaOf(leaves.reduce(deepMerge));
}

function whenSchema(): Table {
  const inputs = [...loadRegistry(new Root(BUILT_IN_ROOT)).inputs.values()].map((entry) => {
    const examples = possibleValuesOf(entry)?.flatMap((choice) =>
      /^(?:true|false)$/.test(choice) ? choice === "true" : choice || [],
    );
    return [entry.id, { description: entry.value.description, examples, allOf: [TEST] }];
  });
  const timeOfDay = { type: "string", examples: ["22:30"] };
  return {
    properties: {
      ...Object.fromEntries(inputs),
      time: { description: "The time of day.", properties: { from: timeOfDay, to: timeOfDay } },
      params: { description: "The theme's params, by name.", additionalProperties: TEST },
    },
    additionalProperties: TEST,
  };
}

export function sceneSchemaDefinitions(): Table {
  const tests = {
    above: { description: "It is a number, and more than this." },
    below: { description: "It is a number, and less than this." },
    not: { description: "It does not pass this test.", allOf: [TEST] },
  };
  return { options: optionsSchema(), when: whenSchema(), test: { properties: tests } };
}
