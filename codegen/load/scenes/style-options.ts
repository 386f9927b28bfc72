// What `[style]` and a scene's `style` mean for Hyprland. A theme's style gives it only the radius.

import { asTable, getNested } from "../../../runtime/base/object-helpers.ts";
import { type Layer, mergeTables } from "../../../runtime/settings/layers.ts";
import type { OptionLine } from "../../../runtime/theme/scenes/types.ts";
import { styleAsOptions } from "../../../runtime/theme/style/hyprland-options.ts";
import type { SceneStyle, Style } from "../../../runtime/theme/style/types.ts";
import { SceneLoadContext } from "./load-context.ts";

const isOfTheme = ({ kind }: Layer): boolean => kind === "theme";

function styleAt(layers: readonly Layer[], path: string[]): Style {
  return mergeTables(layers.map(({ table }) => asTable(getNested(table, path))));
}

export function themeStyleOptions({ root, layers, words }: SceneLoadContext): OptionLine[] {
  const themes = layers.filter(isOfTheme);
  const { radius } = styleAt(themes, ["style"]);
  return styleAsOptions({ radius }, (key) => new SceneLoadContext(root, themes, words).origin(["style", key]));
}

export function readSceneStyle(
  reading: SceneLoadContext,
  scene: string,
): { style?: SceneStyle; options: OptionLine[] } {
  const path = ["scene", scene, "style"];
  if (!reading.layerOf(path)) return { options: [] };
  const theme = styleAt(reading.layers.filter(isOfTheme), path);
  const user = styleAt(
    reading.layers.filter((layer) => !isOfTheme(layer)),
    path,
  );
  const options = styleAsOptions({ radius: theme.radius, ...user }, (key) => reading.origin([...path, key]));
  return { style: { theme, user }, options };
}
