import { stringify } from "smol-toml";
import { isTable } from "../../runtime/base/object-helpers.ts";
import { shortenHome } from "../../runtime/base/paths.ts";
import { fail } from "../../runtime/base/problem.ts";
import type { ChangeResult } from "../actions/settings/apply-stored.ts";
import type { FoundSetting } from "../actions/settings/effective-values.ts";
import { getSetting, resetSetting, setSetting, toggleSetting } from "../actions/settings/get-set-reset.ts";
import {
  defaultSettingsToml,
  jsonSchemaNamed,
  writeExampleProfile,
  writeJsonSchemas,
} from "../actions/settings/schemas-and-defaults.ts";
import { ProfileToChange } from "../actions/switching/profile-to-change.ts";
import { defineCommandWithRoot, JSON_FLAG, PROFILE_FLAG } from "../define-command.ts";
import {
  print,
  printJson,
  printNote,
  printProgress,
  printRaw,
  printSuccess,
  replaceControlChars,
} from "../terminal-output.ts";
import { describeWhenApplied, printChangeWarnings } from "./report-setting-change.ts";

function printChange(what: string, changed: ChangeResult): void {
  printChangeWarnings(changed);
  printSuccess(`${what} ${describeWhenApplied(changed) || "It is applied."}`);
}

function formatValue(value: unknown): string {
  if (isTable(value)) return stringify(value).trimEnd();
  return Array.isArray(value) ? JSON.stringify(value) : String(value);
}

function describeOrigin({ layer, scene, file, line }: FoundSetting): string {
  const origin = {
    default: "This is the default",
    theme: "This is from the theme",
    config: "This is from your settings for all themes",
    profile: "This is from the profile",
    "stored-all": "This is stored for all themes",
    stored: "This is stored for this profile",
    scene: `This is from the scene ${scene}`,
  }[layer];
  return file ? `${origin}: ${shortenHome(file)}${line ? `:${line}` : ""}` : `${origin}.`;
}

function printWritten(files: string[]): void {
  for (const file of files) printSuccess(`Wrote ${shortenHome(file)}`);
}

export const config = defineCommandWithRoot({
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
      description: "A setting, such as palette.mode. For `schema`: config, profile, theme or registry",
    },
    value: { type: "positional", required: false, description: 'For `set`. A list is a,b or ["a", "b"]' },
    all: { type: "boolean", description: "For `set`, `toggle` and `reset`: under every theme and profile" },
    ...PROFILE_FLAG,
    stdout: { type: "boolean", description: "For `default` and `schema`: print instead of writing a file" },
    ...JSON_FLAG,
  },
  examples: [
    "config set params.hot_cpu 85",
    "config set --all scenes gaming,low_battery",
    "config toggle palette.mode",
    "config reset params.hot_cpu",
    "config get params",
    "config schema theme --stdout",
  ],
  usesDaemon: ({ action }) => action !== "schema",
  async run(args, root) {
    const { action, value, stdout } = args;
    if (action === "schema") {
      const text = jsonSchemaNamed(args.key ?? "profile");
      return stdout ? printRaw(text) : printWritten(writeJsonSchemas(root));
    }
    if (args.all && (action === "get" || action === "default"))
      fail("conflicting-arguments", `config ${action} does not take --all.`, "It shows the values of one profile.");
    const { profile } = await ProfileToChange.find(
      root,
      args.profile,
      action === "default" || args.all ? "seiki" : undefined,
    );
    const options = { profile, scope: args.all ? "all" : "profile", progress: printProgress } as const;
    if (action === "default")
      return stdout
        ? printRaw(replaceControlChars(defaultSettingsToml(root, profile)))
        : printWritten([writeExampleProfile(root, profile)]);
    const key = args.key ?? fail("missing-argument", `config ${action} needs a KEY.`, "For example, params.hot_cpu.");
    if (action === "set") {
      const stored = await setSetting(
        root,
        key,
        value ?? fail("missing-argument", "config set needs a VALUE."),
        options,
      );
      return printChange(`${key} = ${JSON.stringify(stored.value)}.`, stored);
    }
    if (value !== undefined) fail("unexpected-argument", `config ${action} takes no VALUE.`);
    if (action === "toggle") {
      const stored = await toggleSetting(root, key, options);
      return printChange(`${key} = ${JSON.stringify(stored.value)}.`, stored);
    }
    if (action === "reset") {
      const changed = await resetSetting(root, key, options);
      return changed ? printChange(`${key} is reset.`, changed) : printSuccess(`${key} has no stored value to reset.`);
    }
    const found = await getSetting(root, profile, key);
    if (args.json) return printJson({ key, ...found });
    print(replaceControlChars(formatValue(found.value)));
    // It goes to stderr, so that a script gets only the value. A table or the list of scenes may come from several layers.
    if (!isTable(found.value) && key !== "scenes") printNote(replaceControlChars(describeOrigin(found)));
  },
});
