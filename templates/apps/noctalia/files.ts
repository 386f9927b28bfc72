import { join } from "node:path";
import { cacheHome, configHome, stateHome } from "../../../runtime/base/paths.ts";

const config4 = (): string => process.env.NOCTALIA_CONFIG_DIR || join(configHome(), "noctalia");
const cache4 = (): string => process.env.NOCTALIA_CACHE_DIR || join(cacheHome(), "noctalia");

export const FILES_4 = {
  settings: (): string => process.env.NOCTALIA_SETTINGS_FILE || join(config4(), "settings.json"),
  colors: (): string => join(config4(), "colors.json"),
  schemes: (): string => join(config4(), "colorschemes"),
  wallpapers: (): string => join(cache4(), "wallpapers.json"),
};

const config5 = (): string => join(process.env.NOCTALIA_CONFIG_HOME || configHome(), "noctalia");
const state5 = (): string => join(process.env.NOCTALIA_STATE_HOME || stateHome(), "noctalia");

export const FILES_5 = {
  /** Its .toml files are merged in the order of their names. */
  config: config5,
  /** The shell saves the user's choices here. They override the config. */
  settings: (): string => join(state5(), "settings.toml"),
  firstRunMarker: (): string => join(state5(), ".setup-complete"),
  palettes: (): string => join(config5(), "palettes"),
  ourPalette: (): string => join(config5(), "palettes/hypricer.json"),
  leadConfig: (): string => join(config5(), "zz-hypricer.toml"),
  followConfig: (): string => join(config5(), "zz-hypricer-follow.toml"),
  followTemplate: (): string => join(config5(), "templates/hypricer.tmpl"),
  followOutput: (): string => join(cacheHome(), "hypricer/noctalia.json"),
};

/** Each file that the daemon writes for the shell says this. */
export function isGeneratedText(text: string | undefined): boolean {
  return /generatedBy\W+hypricer/.test(text ?? "");
}
