import { join } from "node:path";
import { stringify } from "smol-toml";
import { builtProfile, tryPlan } from "../../codegen/build.ts";
import { defaultsText, getSetting, resetSetting, setSetting } from "../../codegen/config.ts";
import { tryAsk } from "../../codegen/daemon/client.ts";
import { needsBuild } from "../../codegen/doctor.ts";
import { SCHEMAS, schemaText, writeSchemas } from "../../codegen/emit/editor.ts";
import { loadPlan, type Plan } from "../../codegen/load/plan.ts";
import { Root } from "../../codegen/load/root.ts";
import { loadSettings, themeSettings } from "../../codegen/load/settings.ts";
import { writeIfChanged } from "../../runtime/base/files.ts";
import { shortenHome } from "../../runtime/base/paths.ts";
import { Failure, fail } from "../../runtime/base/problem.ts";
import { isTable } from "../../runtime/base/records.ts";
import { suggest } from "../../runtime/base/suggest.ts";
import type { Status } from "../../runtime/daemon/address.ts";
import { define, JSON_FLAG, PROFILE } from "../define.ts";
import { print, printJson, printRaw, success } from "../output.ts";
import { chosenProfile } from "../profile.ts";

/** A mistake elsewhere in the files must not lock the user out of their settings. */
function planFor(root: Root, profile: string): Plan {
  const plan = tryPlan(root, profile);
  if (!plan) throw new Failure(root.problems);
  return plan;
}

async function applied(root: string, profile: string, key: string): Promise<string> {
  const status = await tryAsk<Status>(root, { command: "params" });
  if (status?.profile !== profile)
    return key.startsWith("params.")
      ? `It applies when ${profile} next runs.`
      : `It applies at the next build of ${profile}.`;
  return !key.startsWith("params") && needsBuild(root, status)
    ? `To apply it: hypricer build -p ${profile}`
    : "The daemon has it.";
}

function schema(root: string, kind: string | undefined, stdout: boolean): void {
  if (kind !== undefined && !Object.hasOwn(SCHEMAS, kind))
    fail(`There is no schema "${kind}".`, suggest(kind, Object.keys(SCHEMAS)));
  if (stdout) printRaw(schemaText((kind ?? "profile") as keyof typeof SCHEMAS));
  else for (const file of writeSchemas(root)) success(`Wrote ${shortenHome(file)}`);
}

function defaults(root: Root, profile: string, stdout: boolean): void {
  const text = defaultsText(loadPlan(root, themeSettings(root, loadSettings(root, profile).theme), profile));
  const file = join(root.path, `profiles/${profile}.toml.example`);
  if (stdout) printRaw(text);
  else {
    writeIfChanged(file, text);
    success(`Wrote ${shortenHome(file)}`);
  }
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
  async run(args, path) {
    const { action, value } = args;
    if (action === "schema") return schema(path, args.key, args.stdout === true);
    const root = new Root(path);
    const profile = chosenProfile(
      root,
      args.profile ??
        (await tryAsk<Status>(path, { command: "status" }))?.profile ??
        (action === "default" ? (builtProfile(path) ?? "seiki") : undefined),
    );
    if (action === "default") return defaults(root, profile, args.stdout === true);
    const key = args.key ?? fail(`config ${action} needs a KEY.`, "Such as params.hot_cpu.");
    if ((action === "set") !== (value !== undefined))
      fail(action === "set" ? "config set needs a VALUE." : `config ${action} takes no VALUE.`);

    if (value !== undefined) {
      const stored = await setSetting(planFor(root, profile), key, value);
      success(`${key} = ${JSON.stringify(stored)}. ${await applied(path, profile, key)}`);
    } else if (action === "reset" && (await resetSetting(path, profile, key)))
      success(`${key} is reset. ${await applied(path, profile, key)}`);
    else {
      const found = getSetting(planFor(root, profile), key);
      if (action === "reset") success(`Nothing was stored for ${key}.`);
      else if (args.json) printJson({ key, ...found });
      else
        print(
          isTable(found.value)
            ? stringify(found.value).trimEnd()
            : Array.isArray(found.value)
              ? JSON.stringify(found.value)
              : String(found.value),
        );
    }
  },
});
