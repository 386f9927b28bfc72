import { Reader, type ReaderOptions } from "../hyprlang/reader.ts";

type Options = Omit<ReaderOptions, "forTranslation">;

/** Creates a hyprlang reader with the settings that Hyprland uses. */
export function createConfigReader({ environment, ...more }: Options): Reader {
  return new Reader({ environment: { ...environment, HYPRLAND_V_0_53: "1" }, forTranslation: true, ...more });
}
