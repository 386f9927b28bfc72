// `bun run screenshots`: takes the pictures of docs/images in the lab.

import { join } from "node:path";
import { clients, freshHome, launch, putFiles, ROOT, run, screenshot, send, soon, themedSession } from "./lab.ts";

const held = (id: string, value: string) =>
  `[watcher.${id}]\nprovider = "hyprland"\nevent = "never"\ndefault = "${value}"`;

const BAR = {
  height: 28,
  "modules-left": ["hyprland/workspaces"],
  "modules-center": ["custom/name"],
  "modules-right": ["cpu", "memory"],
  "custom/name": { format: "seiki" },
  cpu: { format: "cpu {usage}%", interval: 600 },
  memory: { format: "mem {}%", interval: 600 },
};

const SWATCHES = String.raw`printf '\033[1;34m~\033[0m hypricer palette\n\n'
hypricer palette --json | jq -r 'to_entries[] | select(.key | test("^(red|green|yellow|blue|magenta|cyan)$")) | .key' | {
  i=0; while read -r name; do i=$((i + 1)); printf '  \033[4%sm      \033[10%sm      \033[0m  \033[3%sm%s\033[0m\n\n' $i $i $i "$name"; done; }
printf '  \033[1mThe sanctuary.\033[0m It follows the day,\n  your focus, the load and the battery.\n'
touch drawn; sleep 6000`;

const CODE = String.raw`sed -n '/^export function modeOf/,$p' modes.ts | cat model.ts - | sed -E 's/\b(export|function|return|if|const|import|from|type|interface)\b/\x1b[35m&\x1b[39m/g; s/"[^"]*"/\x1b[32m&\x1b[39m/g; s/\b(Context|Mode|Model|Event)\b/\x1b[36m&\x1b[39m/g; s,/\*\*.*,\x1b[2m&\x1b[0m,' | { printf '\033[?7l'; tail -n 21; }; sleep 6000`;

await freshHome();
const logic = (name: string) => Bun.file(join(import.meta.dir, "../../examples/themes/seiki/logic", name)).text();
await putFiles(".", {
  ".config/waybar/config": JSON.stringify(BAR),
  ".config/waybar/style.css":
    "* { font: 12px monospace; min-height: 0; }\n#cpu, #memory { padding: 0 10px; }\n#workspaces button { margin: 3px; padding: 0 6px; }\n",
  ".config/foot/foot.ini": "font=monospace:size=9\npad=14x14\ngamma-correct-blending=no\n",
  ".config/kitty/kitty.conf": "font_size 10\nwindow_padding_width 12\ncursor_blink_interval 0\n",
  ".config/mako/config": "anchor=bottom-right\nouter-margin=24\npadding=12\nborder-radius=10\nfont=sans 10\n",
  [`${ROOT}/profiles/t.toml`]: `base_theme = "seiki"\n${held("time_part", "Day")}\n${held("music_status", "Stopped")}`,
  "swatches.sh": SWATCHES,
  "code.sh": CODE,
  "modes.ts": await logic("modes.ts"),
  "model.ts": await logic("model.ts"),
});
await themedSession("hyprlang", "cursor:invisible = true\ndwindle:force_split = 2", "decoration:blur:enabled = false");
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
  await Bun.sleep(9000);
  await Bun.write(join(import.meta.dir, `../../docs/images/${name}.png`), await screenshot());
}
await run("hypricer stop");
