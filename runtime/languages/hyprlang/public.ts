// The `hypricer/hyprlang` module. Everything exported here is public API, and must stay compatible.

import { BUILT_IN_OPTIONS } from "../hyprland/dialect.ts";
import { OLDEST } from "../hyprland/release-features.ts";
import { Config, type ConfigOptions } from "./public-config-class.ts";

export {
  Config,
  type ConfigError,
  type ConfigOptions,
  type Handler,
  type HandlerCall,
  ParseError,
  type SpecialCategory,
} from "./public-config-class.ts";
export type { Color, Gaps, Gradient, Values, Vec2 } from "./value-parsers.ts";

const KEYWORDS = `exec execr exec-once execr-once exec-shutdown monitor unbind workspace windowrule windowrulev2
  layerrule blurls bezier animation submap plugin permission`.split(/\s+/);

/** A Config that knows Hyprland's keywords and special categories, and gives an unset option's default. */
export class Hyprland extends Config {
  constructor(options: ConfigOptions = {}) {
    super({ ...options, env: { ...(options.env ?? process.env), HYPRLAND_V_0_53: "1" } });
    for (const keyword of KEYWORDS) this.registerHandler(keyword);
    for (const keyword of ["bind", "env", "gesture"]) this.registerHandler(keyword, undefined, { flags: true });
    for (const name of ["device", "windowrule", "layerrule"]) {
      this.registerSpecialCategory(name, { kind: "keyed", key: "name" });
    }
    this.registerSpecialCategory("monitorv2", { kind: "keyed", key: "output" });
  }

  override get(name: string): string | undefined {
    return super.get(name) ?? (OLDEST.options.get(name) ?? BUILT_IN_OPTIONS.get(name))?.default;
  }

  override getHandlerCalls(name: string): string[] {
    // Hyprland accepts these two keywords anywhere, and people usually write them in `animations`.
    return super.getHandlerCalls(name.replace(/^animations:(?=animation$|bezier$)/, ""));
  }
}
