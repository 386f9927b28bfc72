import type { PlacedSetting } from "../../../cli/actions/setup/overrides/read-settings.ts";
import { isProgramOlderThan } from "../../../runtime/system/program-version.ts";

const URGENCIES = ["low", "normal", "critical"];
const FILTER = /^(?:appname|summary|body|icon|category|desktop_entry|stack_tag|match_\w+|enabled)$/;
/** In [global], only these settings make a rule. */
const OF_RULE =
  /^(?:(?:back|fore)ground|frame_color|highlight|timeout|format|markup|alignment|ellipsize|word_wrap|hide_text|fullscreen|icon_position|m(?:in|ax)_icon_size|default_icon)$/;

/**
 * Each section is a rule. Sections with the same name are merged, and rules apply in the order in which they first
 * appear. A rule for only some notifications, apart from their urgency, does not count.
 */
export function rankSettings(settings: PlacedSetting[]): PlacedSetting[] {
  const named = settings.map((setting) => {
    const [section = "", name = ""] = setting.key.split("/");
    return { setting, section, name };
  });
  const rules = Map.groupBy(
    named.filter(({ section, name }) => section !== "global" || OF_RULE.test(name)),
    ({ section }) => section,
  );
  return [...rules].flatMap(([section, lines], priority) => {
    if (lines.some(({ name, setting }) => FILTER.test(name) && !/^(?:\*|true|yes)$/.test(setting.value))) return [];
    const only = /^urgency_(.*)/.exec(section)?.[1] ?? lines.find(({ name }) => name === "msg_urgency")?.setting.value;
    return (only ? [only.toLowerCase()] : URGENCIES).flatMap((urgency) =>
      lines.map(({ setting, name }) => ({ ...setting, key: `${urgency}/${name}`, priority })),
    );
  });
}

export function advice(): string[] {
  return isProgramOlderThan("dunst", "1.12.0") ? ["dunst before 1.12 gets new colours only when it starts."] : [];
}
