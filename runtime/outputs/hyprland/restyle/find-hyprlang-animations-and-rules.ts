// Finds the parts of a hyprlang config that `keyword` can set. It cannot remove or replace a rule.

import { splitArguments } from "../../../languages/hyprlang/value-parsers.ts";
import { emptyStyle, type RestylableConfig, type StyleSetting } from "./style-types.ts";

/** Matches the values that a batch and `keyword` pass on unchanged. */
const PLAIN = /^(?:[\w .,:%()/-]|\[[\w .:-]*\])+$/;
const WORKSPACE_LOOK = /^(gapsin|gapsout|bordersize|border|shadow|rounding|decorate|animation):/;

/** `structure` has a line `name=value` for each keyword. */
export function parseHyprlangStyle(structure: string): RestylableConfig {
  const style = emptyStyle();
  const set = (kind: StyleSetting["kind"], id: string, field: string, code: string): unknown =>
    style.settings.set(`${kind} ${id} ${field}`, { kind, id, code: code && `keyword ${code}` });
  let rule = "";
  for (const line of structure.split("\n")) {
    const [name = "", value = ""] = line.split(/=(.*)/);
    const [id = "", ...fields] = splitArguments(value);
    // Layer rules are left out, because `keyword` does not refresh them before 0.54.
    const field = /^windowrule:(.*)/.exec(name)?.[1];
    if (field === "name") rule = value;
    const ofNamedRule = field !== undefined && field !== "name" && /^[\w-]+$/.test(rule);
    if (name === "workspace") set("workspace_rule", id, "", "");
    if (name === "workspace" && PLAIN.test(id)) {
      for (const each of fields) {
        if (!WORKSPACE_LOOK.test(each) || !PLAIN.test(each)) style.rest += `${name}=${id},${each}\n`;
        else set("workspace_rule", id, each.replace(/:.*/, ""), `${name} ${id}, ${each}`);
      }
    } else if (!PLAIN.test(value)) style.rest += `${line}\n`;
    else if (name === "bezier") set("curve", id, "", `${name} ${value}`);
    else if (name === "animation") set(name, id, "", `${name} ${value}`);
    else if (ofNamedRule) {
      style.rest += `${name}\n`;
      set("window_rule", rule, field, `windowrule[${rule}]:${field} ${value}`);
    } else style.rest += `${line}\n`;
  }
  return style;
}
