// Qt and KDE keep their fonts in the user's own config, which has no includes. So the daemon sets them there, and keeps
// the user's values in a section of the same file until the style is reset or the setup is undone.

import { readIni, setIniValue } from "../../../runtime/languages/ini.ts";
import { FONT_KEYS } from "../../../runtime/theme/style/types.ts";

/** The key of each font in the config, the font that is used without that key, and whether values are in quotes. */
export interface FontKeys {
  font: { key: string; usual: string };
  font_mono: { key: string; usual: string };
  quote: string;
}

export const QT_CT_FONTS: FontKeys = {
  font: { key: "Fonts/general", usual: "Sans Serif" },
  font_mono: { key: "Fonts/fixed", usual: "monospace" },
  quote: '"',
};

/** A font is `name,size`, and then its weight and other fields. Old versions of qt5ct wrote `@Variant(…)` instead. */
function changedFont(own: string, usual: string, name: string, size: string): string {
  const [ownName, ownSize, ...rest] = own.includes("@Variant") ? [] : own.replaceAll('"', "").split(",");
  const fields = [name.replace(/[",;@]|\\(?!x[\da-f]{2})/g, "") || ownName || usual, size || ownSize || []];
  // The third field is a size in pixels, which would override ours.
  return [...fields, size ? rest.map((field, at) => (at === 0 ? "-1" : field)) : rest].flat().join();
}

/** Returns the config with the fonts in the `[Style]` of our file. With an empty file, it has the user's own again. */
export function withFonts(config: string, ourFile: string, keys: FontKeys): string {
  const [style, settings] = [readIni(ourFile), readIni(config)];
  const size = style.get("Style/font_size") ?? "";
  const changes = FONT_KEYS.flatMap((which): Array<[string, string | undefined]> => {
    const [{ key, usual }, name] = [keys[which], style.get(`Style/${which}`) ?? ""];
    const [ownKey, oursKey] = [`hypricer/your_${which}`, `hypricer/${which}`];
    const isOurs = settings.has(oursKey) && settings.get(key) === settings.get(oursKey);
    const own = settings.get(isOurs ? ownKey : key);
    const ours = name || size ? keys.quote + changedFont(own ?? "", usual, name, size) + keys.quote : undefined;
    return [
      [key, ours ?? own],
      [oursKey, ours],
      [ownKey, ours && own],
    ];
  });
  return changes.reduce((text, [key, value]) => setIniValue(text, key, value), config);
}
