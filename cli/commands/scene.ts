import { holdScene, SCENE_ACTIONS, sceneState, sceneStates } from "../actions/switching/list-and-override-scenes.ts";
import { defineCommandWithRoot, JSON_FLAG, PROFILE_FLAG } from "../define-command.ts";
import { print, printJson, printSuccess } from "../terminal-output.ts";
import { describeWhenApplied, joinSentences, printChangeWarnings } from "./report-setting-change.ts";
import { formatSceneTable } from "./scene-table.ts";

export const scene = defineCommandWithRoot({
  args: {
    name: { type: "positional", required: false, description: "A scene. Without one, it shows the state of each" },
    hold: {
      type: "positional",
      required: false,
      valueHint: SCENE_ACTIONS.join("|"),
      description: "`auto` lets its condition decide again",
    },
    ...PROFILE_FLAG,
    ...JSON_FLAG,
  },
  examples: ["scene", "scene presenting toggle", "scene gaming auto"],
  usesDaemon: true,
  async run({ name, hold, profile, json }, root) {
    if (name === undefined) {
      const found = await sceneStates(root, profile);
      if (json) return printJson(found.scenes);
      if (found.scenes.length === 0)
        return print(`${found.profile} has no scenes. \`hypricer list scenes\` shows the built-in ones.`);
      return print(formatSceneTable(found.scenes, found.running));
    }
    if (hold === undefined) {
      const state = await sceneState(root, profile, name);
      return json ? printJson(state) : print(state.on ? "on" : "off");
    }
    const changed = await holdScene(root, profile, name, hold as (typeof SCENE_ACTIONS)[number]);
    printChangeWarnings(changed);
    if (json) return printJson(changed.scene);
    const { on, held } = changed.scene;
    const free =
      changed.applies === "now"
        ? `${name} is automatic again, and is ${on ? "on" : "off"}.`
        : `${name} is automatic again.`;
    printSuccess(
      joinSentences(
        held ? `The scene ${name} is held ${held}, until \`hypricer scene ${name} auto\`.` : free,
        describeWhenApplied(changed),
      ),
    );
  },
});
