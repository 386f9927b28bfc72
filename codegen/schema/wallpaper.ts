// The keys of `[wallpaper]` that a scene can set too.

import Type from "typebox";
import { FIT_NAMES, TRANSITIONS } from "../../runtime/system/wallpaper/fits-and-transitions.ts";
import { optionalChoice } from "./building-blocks.ts";
import { type SettingRules, type StudioRules, setting } from "./setting-rules.ts";

/** `rulesFor` adds the rules that depend on where the keys are: at the top level, or in a scene. */
export function wallpaperDisplayKeys(rulesFor: (row: StudioRules) => SettingRules) {
  const rules = (label: string, control?: StudioRules["control"]): SettingRules => ({
    ...rulesFor({ group: "Wallpaper", label, control }),
    untrusted: "any",
  });
  const recolor = Type.Union([Type.Boolean(), Type.Number({ minimum: 0, maximum: 1 })], {
    description: "Shows the picture in the palette's colours. A number from 0 to 1 says how much.",
    default: false,
  });
  return {
    recolor: setting(Type.Optional(recolor), rules("Recolour to the palette", "amount")),
    fit: setting(
      optionalChoice(FIT_NAMES, "How the picture fills the screen. By default, it is as your tool's own settings say."),
      rules("Fit"),
    ),
    transition: setting(optionalChoice(TRANSITIONS, "How swww or awww changes to a new picture."), rules("Transition")),
    paused: setting(
      Type.Optional(
        Type.Boolean({ description: "Stops a video on its current frame, which saves power.", default: false }),
      ),
      rules("Pause a video"),
    ),
  };
}
