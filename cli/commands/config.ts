import { stringify } from "smol-toml";
import { shortenHome } from "../../runtime/base/paths.ts";
import { fail } from "../../runtime/base/problem.ts";
import { isTable } from "../../runtime/base/records.ts";
import { defaultsText, schemaOf, writeDefaults, writeSchemas } from "../actions/settings/reference.ts";
import { type Applies, getSetting, profileInUse, resetSetting, setSetting } from "../actions/settings/settings.ts";
import { define, JSON_FLAG, PROFILE } from "../define.ts";
import { print, printJson, printRaw, success } from "../output.ts";

function when(applies: Applies, profile: string): string {
  return {
    now: "The daemon has it.",
    rebuild: `To apply it: hypricer build -p ${profile}`,
    "next run": `It applies when ${profile} next runs.`,
    "next build": `It applies at the next build of ${profile}.`,
  }[applies];
}

function shown(value: unknown): string {
  if (isTable(value)) return stringify(value).trimEnd();
  return Array.isArray(value) ? JSON.stringify(value) : String(value);
}

function wrote(files: string[]): void {
  for (const file of files) success(`Wrote ${shortenHome(file)}`);
}

export const config = define({
  args: {
    action: {
      type: "positional",
      required: true,
      valueHint: "get|set|reset|default|schema",
      description: "`default` gives every setting at the theme's value; `schema` the JSON Schemas",
    },
    key: {
      type: "positional",
      required: false,
      description: "A profile's key, dotted. For `schema`: profile, theme or registry",
    },
    value: { type: "positional", required: false, description: 'For `set`. A list is a,b or ["a", "b"]' },
    ...PROFILE,
    stdout: { type: "boolean", description: "For `default` and `schema`: print it, and write no file" },
    ...JSON_FLAG,
  },
  examples: [
    "config set params.hot_cpu 85",
    "config reset params.hot_cpu",
    "config get params",
    "config schema theme --stdout",
  ],
  async run(args, root) {
    const { action, value, stdout } = args;
    if (action === "schema") {
      const text = schemaOf(args.key ?? "profile");
      return stdout ? printRaw(text) : wrote(writeSchemas(root));
    }
    const profile = await profileInUse(root, args.profile, action === "default" ? "seiki" : undefined);
    if (action === "default")
      return stdout ? printRaw(defaultsText(root, profile)) : wrote([writeDefaults(root, profile)]);
    const key = args.key ?? fail(`config ${action} needs a KEY.`, "Such as params.hot_cpu.");
    if (action === "set") {
      const stored = await setSetting(root, profile, key, value ?? fail("config set needs a VALUE."));
      return success(`${key} = ${JSON.stringify(stored.value)}. ${when(stored.applies, profile)}`);
    }
    if (value !== undefined) fail(`config ${action} takes no VALUE.`);
    if (action === "reset") {
      const applies = await resetSetting(root, profile, key);
      return success(applies ? `${key} is reset. ${when(applies, profile)}` : `Nothing was stored for ${key}.`);
    }
    const found = getSetting(root, profile, key);
    return args.json ? printJson({ key, ...found }) : print(shown(found.value));
  },
});
