// A home with an app that has a design, and a stand-in for fc-list.

import { Sandbox, theme } from "./sandbox.ts";

/** Each line is a font's family names and its spacing, separated by tabs. */
const FONTS = ["Inter\tInter Light\t", "JetBrains Mono\t100", "Fira Code\t90", "DejaVu Sans\t"];

/** It writes a line to `~/.cache/fc-list` for each call. */
export function fcList(fonts = FONTS, withIcons = ["Charis SIL\t", "FontAwesome\t"]) {
  const print = (lines) => `printf '%s\\n' ${lines.map((line) => `'${line}'`).join(" ")}`;
  return `#!/bin/sh\nmkdir -p ~/.cache; echo >> ~/.cache/fc-list\ncase "$3" in *charset*) ${print(withIcons)};; *) ${print(fonts)};; esac\n`;
}

const VIEWER = {
  "app.toml": `file = "viewer.css"
[design]
template = "design.css"
parts.layout = { file = "viewer.json", reload = "signal" }
parts.scenes = { file = "viewer-scenes.txt", reload = "none" }
[reload]
process = "viewerd"
signal = "SIGUSR1"
watched = ["viewer/style.css"]
`,
  "viewer.css": `@define-color back {{ palette.background }};
{% if style.font %}
* { font-family: "{{ style.font }}"; }
{% endif %}
{% if style.radius != "" %}
* { border-radius: {{ style.radius }}px; }
{% endif %}
/* For an app that has no colours of your own. */
default {}
`,
  "design.css": `{{ design.name }} { margin: {{ design.gap / 2 }}px; color: {{ palette[design.edge] | set_alpha(style.opacity) }}; }\n`,
  "viewer.json": `{ "at": "{{ design.bar_position }}", "left": [{% for name in design.bar_left %}"{{ name }}"{{ "" if loop.last else ", " }}{% endfor %}], "icons": "{{ design.icon_font }}" }\n`,
  "viewer-scenes.txt": "{{ design.scenes }}\n",
};

export function styledHome({ toml = "", files = {}, designed = [], ...rest } = {}) {
  const box = new Sandbox({
    ...theme({ toml: `apps = ["viewer"]\n${toml}\n[palette]\nscheme = "nord"`, ...rest }),
    ...Object.fromEntries(Object.entries(VIEWER).map(([name, text]) => [`catalog/apps/viewer/${name}`, text])),
    "runtime.toml": `[setup]\ndesign = ${JSON.stringify(designed)}\n`,
    "~/bin/fc-list": fcList(),
    ...files,
  });
  box.putHomeBinOnPath();
  return box;
}
