// Lists what can be set: the JSON Schemas, and an example profile with all of a theme's default values.

import { join } from "node:path";
import { stringify } from "smol-toml";
import { jsonSchemaText, TOML_SCHEMAS, writeJsonSchemas } from "../../../codegen/emit/editor-types-and-schemas.ts";
import { loadPlan } from "../../../codegen/load/build-plan.ts";
import { Root } from "../../../codegen/load/root-file-reader.ts";
import { loadSettings, themeSettings } from "../../../codegen/load/settings-layers.ts";
import { suggest } from "../../../runtime/base/did-you-mean.ts";
import { writeIfChanged } from "../../../runtime/base/files.ts";
import { fail } from "../../../runtime/base/problem.ts";
import { effectiveSettings } from "./effective-values.ts";

export { writeJsonSchemas };

export function jsonSchemaNamed(kind: string): string {
  if (!Object.hasOwn(TOML_SCHEMAS, kind))
    fail("unknown-schema", `There is no schema "${kind}".`, suggest(kind, Object.keys(TOML_SCHEMAS)));
  return jsonSchemaText(kind as keyof typeof TOML_SCHEMAS);
}

export function defaultSettingsToml(path: string, profile: string): string {
  const root = new Root(path);
  const plan = loadPlan(root, themeSettings(root, loadSettings(root, profile).theme), profile);
  let text = stringify(effectiveSettings(plan));
  for (const [name, { description, min, max }] of Object.entries(plan.data.params)) {
    const about = [description, min !== undefined && `At least ${min}.`, max !== undefined && `At most ${max}.`]
      .filter(Boolean)
      .join(" ")
      .replace(/[\0-\x1f\x7f-\x9f]/g, " ");
    const at = text.indexOf(`\n${name} = `, text.indexOf("[params]"));
    if (about && at >= 0) text = `${text.slice(0, at)}\n# ${about}${text.slice(at)}`;
  }
  return `#:schema ../generated/schemas/profile.json\n${text}`;
}

/** Returns the path of the written file. */
export function writeExampleProfile(path: string, profile: string): string {
  const file = join(path, `profiles/${profile}.toml.example`);
  writeIfChanged(file, defaultSettingsToml(path, profile));
  return file;
}
