// `bun run screenshots`: takes the README's picture, and one of each theme. Arguments choose among `desktop` and the themes.
// The home has only Hyprland's stock config. Apart from hypricer's commands, this only opens windows and a notification.

import { join } from "node:path";
import { BUILT_IN_DESIGNS } from "../../codegen/schema/style-and-design.ts";
import { drawSvg } from "../../runtime/theme/pictures/formats/svg.ts";
import {
  clients,
  freshHome,
  lab,
  precompile,
  putFiles,
  query,
  request,
  run,
  screenshot,
  send,
  session,
  soon,
} from "./lab.ts";
import { CODE, SWATCHES } from "./sample-texts.ts";

const IMAGES = join(import.meta.dir, "../../docs/images");
const EDITOR = "nvim -n -c 'set notitle number fillchars=eob:\\ ' border.ts";
/** By title: the command, and its place and size when it floats. The wallpapers' subjects are on the right. */
const WINDOWS = {
  "border.ts": [EDITOR, [130, 130, 620, 540]],
  btop: ["btop --preset 1", undefined],
  colours: ["bash swatches.sh", [520, 570, 440, 190]],
};
const [FLOATING, TILED] = [1, 2];
/** rofi needs X11 before its version 2. */
const LAUNCHER = /Version: 1\./.test(await lab("inside", "rofi", "-v"))
  ? { command: "fuzzel", layer: "launcher" }
  : { command: "rofi -show drun", layer: "rofi" };

const dispatch = (call: string) => request(`dispatch hl.dsp.${call}`);
const hasLayer = async (name: string) => JSON.stringify(await query("layers")).includes(`"namespace":"${name}"`);
const layer = (name: string) =>
  soon(async () => {
    if (!(await hasLayer(name))) throw new Error(`There is no layer ${name}.`);
  });

async function open(title: string, workspace: number) {
  const [command, place] = WINDOWS[title];
  if (workspace === FLOATING && !place) return;
  const [x, y, width, height] = place ?? [];
  const rules =
    workspace === FLOATING ? `, { float = true, move = { ${x}, ${y} }, size = { ${width}, ${height} } }` : "";
  const count = (await clients()).length;
  await dispatch(`exec_cmd([[kitty --single-instance -T ${title} ${command}]]${rules})`);
  await soon(async () => (await clients())[count].pid);
}

/** Nothing tells when every app has drawn, so it waits for a fixed time. */
async function shoot(name: string, seconds = 5) {
  await Bun.sleep(seconds * 1000);
  const png = await screenshot();
  if (process.env.HYPRICER_SHOTS) await Bun.write(join(process.env.HYPRICER_SHOTS, `${name}.png`), png);
  return png;
}

async function notify() {
  await run(
    "notify-send -r 1 -t 0 'Tea is ready' 'Three minutes, as you asked.'",
  );
}

async function showTheme(name: string) {
  await run(`echo ${name} > theme; kill -WINCH $(pgrep -f '^bash swatches.sh')`);
}

async function lockScreen(name: string) {
  await run("setsid hyprlock >/dev/null 2>&1 </dev/null & echo $! > locker");
  await soon(async () => {
    if (!(await query("locked")).locked) throw new Error("The screen is not locked.");
  });
  const png = await shoot(name, 10);
  await run("p=$(cat locker); for i in $(seq 40); do kill -USR1 $p || exit 0; sleep 0.5; done; kill -9 $p");
  return png;
}

async function takeTheme(name: string) {
  await precompile(name);
  await run(`hypricer use ${name}`);
  await showTheme(name);
  // Emulation keeps the CPU busy, and the guest has no network.
  await run("for scene in hot busy offline; do hypricer scene $scene off 2>/dev/null; done; true");
  const shots = {};
  for (const [mode, time] of [
    ["light", "10:08"],
    ["dark", "21:40"],
  ]) {
    await lab("root", `date -s "$(date -d tomorrow +%F) ${time}"`);
    await run(`hypricer config set palette.mode ${mode}`);
    if (name === "seiki") await send("hold", "calm");
    await dispatch(`focus({ workspace = ${FLOATING} })`);
    await layer("waybar");
    await notify();
    shots[mode] = await shoot(`${name}-${mode}`, 10);
    await dispatch(`focus({ workspace = ${TILED} })`);
    const launcher = await run(`setsid ${LAUNCHER.command} >/dev/null 2>&1 </dev/null & echo $!`);
    await layer(LAUNCHER.layer);
    shots[`${mode}-launcher`] = await shoot(`${name}-${mode}-launcher`);
    await run(`kill ${launcher}`);
    shots[`${mode}-lock`] = await lockScreen(`${name}-${mode}-lock`);
  }
  await keepTogether(`theme-${name}`, [shots.dark, shots["light-launcher"], shots["dark-lock"]]);
}

/** The first picture is above the other two, and twice as wide. */
async function keepTogether(name: string, pictures: Uint8Array[]) {
  const places = [
    [0, 0, 1280, 720],
    [0, 724, 638, 359],
    [642, 724, 638, 359],
  ];
  const images = places.map(async ([x, y, width, height], at) => {
    const url = await new Bun.Image(pictures[at]).resize(width, height).png().dataurl();
    return `<image x="${x}" y="${y}" width="${width}" height="${height}" href="${url}"/>`;
  });
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="1280" height="1083">${(await Promise.all(images)).join("")}</svg>`;
  const sheet = await drawSvg(Buffer.from(svg), { longerSide: (width) => width, background: "#808080" });
  for (let quality = 90; ; quality -= 4) {
    const jpeg = await new Bun.Image(sheet).jpeg({ quality }).bytes();
    if (jpeg.length < 200_000) return Bun.write(join(IMAGES, `${name}.jpg`), jpeg);
  }
}

const wanted = Bun.argv.length > 2 ? Bun.argv.slice(2) : ["desktop", ...Object.keys(BUILT_IN_DESIGNS)];

await freshHome();
await run("rm -r .config/hypr/hypricer; cp /usr/share/hypr/hyprland.lua .config/hypr/");
await session();
if ((await query("monitors"))[0].width !== 1600) throw new Error("End the VM first: its screen has another size.");
await lab("root", `date -s "$(date -d tomorrow +%F) 19:24"`);
await precompile("chameleon");
console.log(await run("hypricer use chameleon && hypricer wallpaper dusk && hypricer setup --yes"));

await putFiles(".", { theme: "chameleon", "swatches.sh": SWATCHES, "border.ts": CODE.replace(/.*\n/, "") });
await dispatch("cursor.move({ x = 1599, y = 899 })");
for (const workspace of [TILED, FLOATING]) {
  await dispatch(`focus({ workspace = ${workspace} })`);
  for (const title of Object.keys(WINDOWS)) await open(title, workspace);
}
await layer("waybar");
await notify();
if (wanted.includes("desktop"))
  await new Bun.Image(await shoot("desktop", 20)).jpeg({ quality: 92 }).write(join(IMAGES, "desktop.jpg"));
for (const name of wanted.filter((each) => each !== "desktop")) await takeTheme(name);
