import { stringify } from "smol-toml";
import { shortenHome } from "../../runtime/base/paths.ts";
import { fail } from "../../runtime/base/problem.ts";
import { isTable } from "../../runtime/base/records.ts";
import { defaultsText, schemaOf, writeDefaults, writeSchemas } from "../actions/settings/reference.ts";
import { getSetting, profileInUse, resetSetting, setSetting, toggleSetting } from "../actions/settings/settings.ts";
import type { Changed } from "../actions/switching/target.ts";
import { define, JSON_FLAG, PROFILE } from "../define.ts";
import { harmless, print, printJson, printRaw, success } from "../output.ts";
import { reportChange, whenNotNow } from "./changes.ts";

function printChange(what: string, changed: Changed): void {
  reportChange(changed);
  success(`${what} ${whenNotNow(changed) || "It is applied."}`);
}

function formatValue(value: unknown): string {
  if (isTable(value)) return stringify(value).trimEnd();
  return Array.isArray(value) ? JSON.stringify(value) : String(value);
}

function printWritten(files: string[]): void {
  for (const file of files) success(`Wrote ${shortenHome(file)}`);
}

export const config = define({
  args: {
    action: {
      type: "positional",
      required: true,
      valueHint: "get|set|toggle|reset|default|schema",
      description:
        "`toggle` flips a boolean or palette.mode, `default` writes the theme's settings, `schema` writes the JSON Schemas",
    },
    key: {
      type: "positional",
      required: false,
      description: "A setting, such as palette.mode. For `schema`: profile, theme or registry",
    },
    value: { type: "positional", required: false, description: 'For `set`. A list is a,b or ["a", "b"]' },
    ...PROFILE,
    stdout: { type: "boolean", description: "For `default` and `schema`: print instead of writing a file" },
    ...JSON_FLAG,
  },
  examples: [
    "config set params.hot_cpu 85",
    "config toggle palette.mode",
    "config reset params.hot_cpu",
    "config get params",
    "config schema theme --stdout",
  ],
  usesDaemon: ({ action }) => action !== "schema",
  async run(args, root) {
    const { action, value, stdout } = args;
    if (action === "schema") {
      const text = schemaOf(args.key ?? "profile");
      return stdout ? printRaw(text) : printWritten(writeSchemas(root));
    }
    const profile = await profileInUse(root, args.profile, action === "default" ? "seiki" : undefined);
    if (action === "default")
      return stdout ? printRaw(harmless(defaultsText(root, profile))) : printWritten([writeDefaults(root, profile)]);
    const key = args.key ?? fail("missing-argument", `config ${action} needs a KEY.`, "For example, params.hot_cpu.");
    if (action === "set") {
      const stored = await setSetting(
        root,
        profile,
        key,
        value ?? fail("missing-argument", "config set needs a VALUE."),
      );
      return printChange(`${key} = ${JSON.stringify(stored.value)}.`, stored);
    }
    if (value !== undefined) fail("unexpected-argument", `config ${action} takes no VALUE.`);
    if (action === "toggle") {
      const stored = await toggleSetting(root, profile, key);
      return printChange(`${key} = ${JSON.stringify(stored.value)}.`, stored);
    }
    if (action === "reset") {
      const changed = await resetSetting(root, profile, key);
      return changed ? printChange(`${key} is reset.`, changed) : success(`Nothing was stored for ${key}.`);
    }
    const found = getSetting(root, profile, key);
    return args.json ? printJson({ key, ...found }) : print(harmless(formatValue(found.value)));
  },
});
