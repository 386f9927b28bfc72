// What the studio's tests share.

import { parse } from "smol-toml";
import { type Sandbox, theme } from "../../support/sandbox.ts";

/** These have no logic and no apps, so they build much faster than the built-in themes. */
export const TWO_PROFILES = theme({
  toml: "inputs = []\n[params]\ngaps = 6\nborder = 2",
  template: "general:gaps_in = {{ params.gaps }}\ngeneral:border_size = {{ params.border }}",
  files: { "profiles/other.toml": 'base_theme = "t"' },
});

export const runtimeToml = (box: Sandbox) => (box.has("runtime.toml") ? parse(box.read("runtime.toml")) : {});
export const stored = (box: Sandbox) => runtimeToml(box).profiles ?? {};
export const storedForAll = (box: Sandbox) => runtimeToml(box).all ?? {};
export const keys = ({ draft }) => draft.pending.map(({ key }) => key);
export const pictureId = async (call, search: string) => (await call("wallpapers", { search })).cards[0].id;
