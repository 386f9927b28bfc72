import { HOLDS, holdScene, sceneState, sceneStates } from "../actions/switching/scene.ts";
import { define, JSON_FLAG, PROFILE } from "../define.ts";
import { print, printJson, success } from "../output.ts";
import { reportChange, sentences, whenNotNow } from "./changes.ts";
import { sceneRows } from "./scene-rows.ts";

export const scene = define({
  args: {
    name: { type: "positional", required: false, description: "A scene. Without one, it shows the state of each" },
    hold: {
      type: "positional",
      required: false,
      valueHint: HOLDS.join("|"),
      description: "`auto` lets its condition decide again",
    },
    ...PROFILE,
    ...JSON_FLAG,
  },
  examples: ["scene", "scene presenting toggle", "scene gaming auto"],
  usesDaemon: true,
  async run({ name, hold, profile, json }, root) {
    if (name === undefined) {
      const found = await sceneStates(root, profile);
      if (json) return printJson(found.scenes);
      if (found.scenes.length === 0)
        return print(`${found.profile} has no scenes. \`hypricer list scenes\` shows the ready ones.`);
      return print(sceneRows(found.scenes, found.running));
    }
    if (hold === undefined) {
      const state = await sceneState(root, profile, name);
      return json ? printJson(state) : print(state.on ? "on" : "off");
    }
    const changed = await holdScene(root, profile, name, hold as (typeof HOLDS)[number]);
    reportChange(changed);
    if (json) return printJson(changed.scene);
    const { on, held } = changed.scene;
    const free =
      changed.applies === "now"
        ? `${name} is automatic again, and is ${on ? "on" : "off"}.`
        : `${name} is automatic again.`;
    success(
      sentences(held ? `${name} is held ${held}, until \`hypricer scene ${name} auto\`.` : free, whenNotNow(changed)),
    );
  },
});
