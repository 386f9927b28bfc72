import type { PlacedSetting } from "../../../cli/actions/setup/overrides/read-settings.ts";

const URGENCIES = ["low", "normal", "critical"];

/** A section for an urgency wins over the top of any file. Other sections are for only some notifications. */
export function rankSettings(settings: PlacedSetting[]): PlacedSetting[] {
  return settings.flatMap((setting) => {
    if (!setting.key.includes("/")) return URGENCIES.map((each) => ({ ...setting, key: `${each}/${setting.key}` }));
    const [, urgency, name] = /^\s*urgency="?(\w+)"?\s*\/(.*)/.exec(setting.key) ?? [];
    return urgency ? { ...setting, key: `${urgency === "high" ? "critical" : urgency}/${name}`, priority: 1 } : [];
  });
}
