// The settings in an Omarchy theme's Hyprland config, in one form for both hyprlang and Lua.

export interface SourceLine {
  file: string;
  line: number;
  text: string;
}

/** An option by its full name, or a keyword. A rule is one line. */
export interface ConfigSetting extends SourceLine {
  name: string;
  value: string;
}

export interface OmarchyHyprlandConfig {
  settings: ConfigSetting[];
  /** The lines that could not be read as data. */
  unread: SourceLine[];
}

/**
 * Writes a rule as one line, or returns undefined if it is disabled. Its name is dropped, because the user may have a
 * rule with the same name.
 */
export function formatRuleLine(fields: Array<[name: string, value: string]>): string | undefined {
  if (fields.some(([name, value]) => /^enabled?$/.test(name) && /^(?:0|false|no|off)/.test(value))) return undefined;
  const kept = fields.filter(([name]) => !/^(?:name|enabled?)$/.test(name));
  return kept.map(([name, value]) => `${name} ${value.replaceAll(",", "\\,")}`).join(", ");
}
