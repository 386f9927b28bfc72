import { shellFileTask, shellSettingsTask } from "../../../../cli/actions/setup/desktop-shells/shell-tasks.ts";
import { CONFIG_FORMATS } from "../../../../cli/actions/setup/extra-steps/config-formats.ts";
import type { ExtraSetupTask } from "../../../../cli/actions/setup/extra-steps/task-type.ts";
import type { SetupTarget } from "../../../../cli/actions/setup/setup-target.ts";
import type { SetupStep } from "../../../../cli/actions/setup/step-types.ts";
import { isLight } from "../../../../runtime/base/color.ts";
import { readIfThere, readLatin1IfThere } from "../../../../runtime/base/files.ts";
import { asTable, parseJson } from "../../../../runtime/base/object-helpers.ts";
import { FILES_4 as FILES, isGeneratedText } from "../files.ts";
import { appsOfTemplate } from "../template-apps.ts";

const DARK_MODE = "colorSchemes/darkMode";

function backgroundIn(text = ""): string | undefined {
  const { mSurface } = asTable(parseJson(text));
  return typeof mSurface === "string" && /^#[\da-f]{6}$/i.test(mSurface) ? mSurface : undefined;
}

function valuesToLead(ourApps: string[], get: (key: string) => unknown): Record<string, unknown> {
  const active = get("templates/activeTemplates");
  const isLeftOn = (entry: unknown): boolean =>
    !appsOfTemplate(String(asTable(entry).id)).some((app) => ourApps.includes(app));
  return {
    // With any scheme here, it writes its colours again at each start and each change of the mode.
    "colorSchemes/predefinedScheme": "",
    "colorSchemes/useWallpaperColors": false,
    "colorSchemes/schedulingMode": "off",
    ...(ourApps.includes("desktop") && { "colorSchemes/syncGsettings": false }),
    ...(Array.isArray(active) && { "templates/activeTemplates": active.filter(isLeftOn) }),
  };
}

/** The daemon changes the mode through the shell, so the record does not have it. The restored colours show it. */
function withModeOf(colorsFile: string, name: string, steps: SetupStep[]): SetupStep[] {
  const [path, [step]] = [FILES.settings(), steps];
  const [background, before] = [backgroundIn(readIfThere(colorsFile)), readLatin1IfThere(path)];
  if (!background || before === undefined || (step && step.kind !== "edit")) return steps;
  const [text, dark] = [step?.after ?? before, !isLight(background)];
  if ((CONFIG_FORMATS.json.get(text, DARK_MODE) ?? true) === dark) return steps;
  const after = CONFIG_FORMATS.json.set(text, DARK_MODE, dark);
  return after === undefined ? steps : [{ kind: "edit", name, path, before, after }];
}

export function leadTask(target: SetupTarget): ExtraSetupTask {
  const { name, themedBeside = [] } = target;
  const colors = shellFileTask(name, FILES.colors(), (text) => !!backgroundIn(text) && !isGeneratedText(text));
  const settings = shellSettingsTask(target, {
    path: FILES.settings(),
    format: "json",
    values: (get) => valuesToLead(themedBeside, get),
    // A file of ours would skip its first-run wizard, and be taken for one from an old version.
    onlyIfThere: true,
  });
  return {
    ...settings,
    undoSteps(recorded, draft): SetupStep[] {
      const [[restore], edits] = [colors.undoSteps(recorded, draft), settings.undoSteps(recorded, draft)];
      if (!restore) return edits;
      return [restore, ...(restore.kind === "restore" ? withModeOf(restore.from, name, edits) : edits)];
    },
  };
}
