// JSON Schemas for completion in a scene's `when` and `options`. They allow any key, because `check` validates those.

import { isTable, mapValues, merge, nest, type Table } from "../../runtime/base/records.ts";
import { BUILT_IN_OPTIONS } from "../../runtime/languages/hyprland/options.ts";
import { luaName } from "../../runtime/languages/hyprland/releases.ts";
import { BUILT_IN } from "../assets.ts";
import { choicesOf } from "../load/input-values.ts";
import { loadCatalog } from "../load/registry.ts";
import { Root } from "../load/root.ts";

const TEST = { $ref: "#/definitions/test" };

function optionsSchema(): Table {
  const leaves = [...BUILT_IN_OPTIONS].map(([name, { type, default: fallback }]) =>
    nest(luaName(name).split("."), [`Its type is ${type}${fallback ? `, and its default ${fallback}` : ""}.`, type]),
  );
  const schemaOf = (node: unknown): Table => {
    if (isTable(node)) return { properties: mapValues(node, schemaOf) };
    const [description, type] = node as string[];
    return type === "bool" ? { description, examples: [true, false] } : { description };
  };
  return schemaOf(leaves.reduce(merge));
}

function whenSchema(): Table {
  const inputs = [...loadCatalog(new Root(BUILT_IN)).inputs.values()].map((entry) => {
    const examples = choicesOf(entry)?.flatMap((choice) =>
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

export function definitions(): Table {
  const tests = {
    above: { description: "It is a number, and more than this." },
    below: { description: "It is a number, and less than this." },
    not: { description: "It does not pass this test.", allOf: [TEST] },
  };
  return { options: optionsSchema(), when: whenSchema(), test: { properties: tests } };
}
