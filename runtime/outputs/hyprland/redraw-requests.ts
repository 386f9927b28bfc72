// Hyprland caches values that it computes from some options, such as each window's colours, and setting an option does
// not always refresh them. `getoption` then shows the new value, while the screen shows the old one.

import type { Language } from "../../base/paths.ts";
import { BLUR_OPTION_REGEX } from "../../languages/hyprland/dialect.ts";
import { parseInteger } from "../../languages/hyprlang/value-parsers.ts";
import type { ConfigMeaning } from "../render/rendered-config.ts";
import type { UserConfigInfo } from "./inspect-user-config.ts";

const GRADIENTS = "group:groupbar:gradients";
const GROUPBAR_TEXTURE = /^group:groupbar:(?:col\..*|gradients|enabled)$/;

/** Returns a request that runs `code`, which sets the options `names`, and redraws (see render/session-file-headers.ts). */
export function luaRequestWithRedraw(code: string, names: readonly string[], keepsBlur: boolean): string {
  const groupbar = names.some((name) => GROUPBAR_TEXTURE.test(name));
  // This is `hyprctl -r`. It also reconfigures monitors and input devices, so it is used only when nothing else works.
  const flag = keepsBlur && names.some((name) => BLUR_OPTION_REGEX.test(name)) ? "r/" : "";
  return `${flag}eval ${code} if hypricer then hypricer.redraw(${groupbar ? "true" : ""}) end`;
}

/** Makes Hyprland match its rules against the windows again. In hyprlang, any change to a named rule does that. */
export const REAPPLY_RULES_REQUEST: Record<Language, string> = {
  lua: luaRequestWithRedraw("", [], false),
  hyprlang: "keyword windowrule[hypricer-renew]:enable 0",
};

/** True if `keyword` would leave the groupbar's gradients stale. It refreshes everything else. */
export function keywordLeavesGroupbarStale(names: readonly string[], to: ConfigMeaning, user: UserConfigInfo): boolean {
  const themed = user.after.has(GRADIENTS) ? undefined : to.options.get(GRADIENTS)?.hyprlang;
  const gradients = parseInteger(themed ?? user.before.get(GRADIENTS) ?? "0") !== 0;
  return gradients && names.some((name) => GROUPBAR_TEXTURE.test(name));
}
