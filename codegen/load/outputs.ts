// `apps` and `[output.*]`, as one list of files to write.

import { join } from "node:path";
import { followLinks } from "../../runtime/base/files.ts";
import { fromRoot } from "../../runtime/base/paths.ts";
import { collect, fail } from "../../runtime/base/problem.ts";
import { own } from "../../runtime/base/records.ts";
import { suggest } from "../../runtime/base/suggest.ts";
import type { OutputSpec } from "../../runtime/outputs/apps/outputs.ts";
import { ASSETS } from "../assets.ts";
import { appTemplate, builtInApps } from "./apps.ts";
import type { Root } from "./root.ts";
import type { Settings } from "./settings.ts";
import { type Parsed, parseTemplate, type Vocabulary } from "./tags.ts";
import { formatOf } from "./template.ts";

export function loadOutputs(
  root: Root,
  settings: Settings,
  words: Vocabulary,
): { specs: Record<string, OutputSpec>; parsed: Parsed[] } {
  const { apps = [], output = {} } = settings.merged;
  const specs: Record<string, OutputSpec> = {};
  const parsed: Parsed[] = [];
  const taken = new Map<string, string>();
  for (const id of new Set([...apps, ...Object.keys(output)])) {
    collect(root.problems, () => {
      const given = own(output, id);
      // An output that merely shares an app's name is the user's own.
      const app = given?.template && given.path && !apps.includes(id) ? undefined : own(builtInApps(), id);
      if (apps.includes(id) && !app)
        fail(
          `There is no built-in theme for the app "${id}".`,
          suggest(id, Object.keys(builtInApps())),
          settings.place("apps", apps.indexOf(id)),
        );
      const place = (key: string) => settings.place("output", id, key);
      const need = (key: string): never =>
        fail(`[output.${id}] needs the key "${key}".`, "An output has a template and a path.", place(key));

      const replacements = app
        ? [...settings.folders.map((folder) => `${folder}/apps/${app.file}`), `catalog/apps/${app.file}`]
        : [];
      const file = given?.template
        ? settings.path("output", id, "template")
        : replacements.find((path) => root.find(path));
      const text = file ? root.text(file, () => place("template")) : app ? appTemplate(app) : need("template");
      const path = given?.path ? root.name(given.path) : app ? `live/apps/${app.file}` : need("path");

      if (/\$[{A-Z]/.test(path))
        fail(
          `The path of the output ${id} is taken as it is, and holds a variable.`,
          "Start it with ~ or /.",
          place("path"),
        );
      const target = followLinks(fromRoot(root.path, path));
      if (file && target === followLinks(root.find(file) ?? ""))
        fail(`The output ${id} would overwrite its own template.`, "Give it another path.", place("path"));
      if (/^live\/(?:daemon|active_session|\.state)|^(?:generated|profiles)\/|^runtime\.toml$/.test(path))
        fail(`${path} is hypricer's own.`, "Give the output another path.", place("path"));
      if (taken.has(target))
        fail(`The outputs ${taken.get(target)} and ${id} have the same path.`, "Give each its own.", place("path"));
      taken.set(target, id);

      const byPath = formatOf(path, text);
      const format = given?.format ?? app?.format ?? (byPath === "plain" ? formatOf(file ?? "", text) : byPath);
      // Under the name that a file of the user's would have, so that the daemon holds no path of this install.
      const found = parseTemplate(
        text,
        file ?? join("catalog/apps", app?.file ?? ""),
        format,
        "output",
        words,
        Object.keys(app?.params ?? {}),
      );
      if (!file) for (const problem of found.problems) problem.file = join(ASSETS, "templates/apps", app?.file ?? "");
      parsed.push(found);
      const reload = given?.reload === undefined ? app?.reload : given.reload ? { command: given.reload } : undefined;
      specs[id] = { template: found.template, path, reload, params: app?.params };
    });
  }
  return { specs, parsed };
}
