// Two small themes with no logic, `t` and `u`, and a way to read what they render.

import { manual, theme } from "./sandbox.ts";

const TEMPLATE = `general:gaps_in = {{ params.gaps }}
general:border_size = {{ params.border }}
general:col.active_border = {{ palette.accent }}`;

export const TWO_THEMES = theme({
  toml: 'inputs = ["mood"]\n[static]\nextra = ""\n[params]\ngaps = { default = 6, min = 0, max = 50 }\nborder = 2\nonly_t = 1\n[palette]\naccent = "#111111"',
  template: `${TEMPLATE}\ngeneral:gaps_out = {{ params.only_t }}\n{{ extra }}`,
  registry: manual("mood", "calm"),
  files: {
    "themes/u/theme.toml": 'inputs = ["mood"]\n[params]\ngaps = 9\nborder = 3\n[palette]\naccent = "#222222"',
    "themes/u/template.conf": TEMPLATE,
  },
});

/** The value that a hyprlang config ends with, if it sets the option on a line of its own. */
export const lastValue = (config: string, option: string) =>
  [...config.matchAll(new RegExp(`^\\s*(?:\\w+:)*${option} = (.*)`, "gm"))].at(-1)?.[1];
