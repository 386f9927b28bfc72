import { rmSync } from "node:fs";
import { basename, dirname } from "node:path";
import { shellFileTask, shellSettingsTask } from "../../../../cli/actions/setup/desktop-shells/shell-tasks.ts";
import { fileTask } from "../../../../cli/actions/setup/extra-steps/plan-extra-steps.ts";
import type { ExtraSetupTask } from "../../../../cli/actions/setup/extra-steps/task-type.ts";
import type { SetupTarget } from "../../../../cli/actions/setup/setup-target.ts";
import { pathExists, removeEmptyFolders } from "../../../../runtime/base/files.ts";
import { asTable, deepMerge, withoutUndefined } from "../../../../runtime/base/object-helpers.ts";
import { shortenHome } from "../../../../runtime/base/paths.ts";
import { type Problem, warning } from "../../../../runtime/base/problem.ts";
import { pollUntil } from "../../../../runtime/base/waiting.ts";
import { followedShell } from "../../../../runtime/settings/runtime-toml.ts";
import { FILES_5 as FILES, isGeneratedText } from "../files.ts";
import { appsOfTemplate } from "../template-apps.ts";
import { readConfigs, readSettings, send, TEMPLATE_KINDS, templateIds } from "../version-5.ts";

/** The last key is there because JSON allows no comma at the end. */
const FOLLOW_TEMPLATE = `{ "colors": {
<* for name, value in colors *>
  "{{ name }}": "{{ value.default.hex }}",
<* endfor *>
  "": "" } }
`;
const RENDER_MS = 5000;

function valuesToLead(ourApps: string[], get: (key: string) => unknown): Record<string, unknown> {
  const saved = ["enable_%_templates", "%_ids"].flatMap((key) => TEMPLATE_KINDS.map((kind) => key.replace("%", kind)));
  const templates = withoutUndefined(Object.fromEntries(saved.map((key) => [key, get(`theme/templates/${key}`)])));
  const settings = deepMerge(readConfigs(), { theme: { templates } });
  const lists = TEMPLATE_KINDS.flatMap((kind) => {
    const ids = templateIds(settings, kind);
    const leftOn = ids.filter((id) => !appsOfTemplate(id).some((app) => ourApps.includes(app)));
    return leftOn.length < ids.length ? [[`theme/templates/${kind}_ids`, leftOn]] : [];
  });
  return {
    "theme/source": "custom",
    "theme/custom_palette": "hypricer",
    // It would override the mode in the daemon's file.
    "theme/mode": undefined,
    ...(ourApps.includes("desktop") && { "theme/sync_color_scheme": false }),
    ...Object.fromEntries(lists),
  };
}

export function leadTasks(target: SetupTarget): ExtraSetupTask[] {
  const { name, themedBeside = [] } = target;
  return [
    shellSettingsTask(target, {
      path: FILES.settings(),
      format: "toml",
      values: (get) => valuesToLead(themedBeside, get),
      naming: ["theme/custom_palette"],
      removedWithThem: ["theme/source"],
    }),
    ...[FILES.leadConfig(), FILES.ourPalette()].map((path) =>
      shellFileTask(name, path, (text) => text !== "" && !isGeneratedText(text)),
    ),
  ];
}

export function followTasks({ name }: SetupTarget): ExtraSetupTask[] {
  const config = `# This lets hypricer read Noctalia's colours. \`hypricer follow off\` removes it.
[theme.templates.user.hypricer]
input_path = "templates/hypricer.tmpl"
output_path = ${JSON.stringify(shortenHome(FILES.followOutput()))}
index = -100
`;
  return [fileTask(name, FILES.followTemplate(), FOLLOW_TEMPLATE), fileTask(name, FILES.followConfig(), config)];
}

export function problems({ root, name }: SetupTarget): Problem[] {
  const file = followedShell(root) === name ? FILES.followConfig() : FILES.leadConfig();
  const { autoload, files } = asTable(readSettings().include);
  if (autoload !== false || String(files).includes(basename(file))) return [];
  const message = `Noctalia does not read ${shortenHome(file)}, because its config has \`autoload = false\`.`;
  return [warning("shell-ignores-config", message, "Add that file to the list in its [include] section.")];
}

/** Waits for the shell to write its colours, so that `follow` ends with them. */
export async function awaitColors(pid: number): Promise<void> {
  const isWritten = (): boolean => pathExists(FILES.followOutput());
  if (!pathExists(FILES.followConfig()) || (await pollUntil(isWritten, RENDER_MS / 5))) return;
  // Later builds skip a template whose colours they have written before. The first ones do not have this command.
  await send(pid, "templates-apply");
  await pollUntil(isWritten, RENDER_MS);
}

/** A later `follow` must not start with these colours. */
export function deleteSavedColors(): void {
  const folder = dirname(FILES.followOutput());
  if (pathExists(FILES.followConfig()) || !pathExists(FILES.followOutput())) return;
  rmSync(FILES.followOutput(), { force: true });
  removeEmptyFolders(folder, (each) => each === folder);
}
