// `bun run screenshots`: takes the pictures of seiki's states in the lab.

import { join } from "node:path";
import { clients, freshHome, launch, putFiles, ROOT, run, screenshot, send, soon, themedSession } from "./lab.ts";
import { CODE, swatches } from "./sample-texts.ts";

const held = (id: string, value: string) =>
  `[watcher.${id}]\nprovider = "hyprland"\nevent = "never"\ndefault = "${value}"`;

const BAR = {
  height: 28,
  "modules-left": ["hyprland/workspaces"],
  "modules-center": ["custom/name"],
  "modules-right": ["memory"],
  "custom/name": { format: "seiki" },
  memory: { format: "mem {}%", interval: 600 },
};

const tint = (text: string, pattern: RegExp, color: number) => text.replace(pattern, `\x1b[${color}m$&\x1b[39m`);
const SYNTAX = [
  [/\b\d+\b/g, 33],
  [/\b(?:import|type|from|export|function|const|if|return)\b/g, 35],
  [/\w+(?=\()/g, 34],
  [/"[^"]*"/g, 32],
  [/\/\/.*/g, 90],
];

await freshHome();
await putFiles(".", {
  ".config/waybar/config": JSON.stringify(BAR),
  ".config/waybar/style.css":
    "* { font: 12px monospace; min-height: 0; }\n#memory { padding: 0 10px; }\n#workspaces button { margin: 3px; padding: 0 6px; }\n",
  ".config/foot/foot.ini": "font=monospace:size=9\npad=14x14\ngamma-correct-blending=no\n",
  ".config/kitty/kitty.conf": "font_size 10\nwindow_padding_width 12\ncursor_blink_interval 0\n",
  ".config/mako/config": "anchor=bottom-right\nouter-margin=36\npadding=12\nborder-radius=10\nfont=sans 10\n",
  [`${ROOT}/profiles/t.toml`]: `base_theme = "seiki"\n${held("time_part", "Day")}\n${held("music_status", "Stopped")}`,
  "swatches.sh": swatches("Seiki, the sanctuary", "It follows the day, your focus,", "the load and the battery."),
  "code.sh": "cat code.txt; sleep 6000",
  "code.txt": `\x1b[?25l${SYNTAX.reduce((text, [pattern, color]) => tint(text, pattern, color), CODE)}`,
});
await themedSession(
  "lua",
  "hl.config({ cursor = { invisible = true }, dwindle = { force_split = 2 } })",
  "hl.config({ decoration = { blur = { enabled = false } } })",
);
await run("rm -f drawn; hypricer build -p t && hypricer setup --yes");
await send("hold", "calm");
for (const app of ["waybar", "mako"]) await launch(app);
for (const [index, terminal] of ["foot sh code.sh", "kitty sh swatches.sh"].entries()) {
  await launch(terminal);
  await soon(async () => (await clients())[index].pid);
}
await soon(() => run("test -e drawn"));
await run("notify-send -t 0 'Tea is ready' 'The bar, the terminals and this note share one palette.'");

const PICTURES = {
  day: { time_part: "Day" },
  night: { time_part: "Night" },
  focus: { hold: "focus" },
  hot: { hold: "hot" },
  frugal: { hold: "frugal" },
  music: { hold: "calm", time_part: "Sunset", music_status: "Playing" },
};
for (const [name, messages] of Object.entries(PICTURES)) {
  for (const [key, value] of Object.entries(messages)) await send(key, value);
  await Bun.sleep(6000);
  // The bar goes away while it reloads.
  await soon(() => run("hyprctl layers | grep -q waybar"));
  await Bun.sleep(4000);
  await Bun.write(join(import.meta.dir, `../../docs/images/${name}.png`), await screenshot());
}
await run("hypricer stop");
