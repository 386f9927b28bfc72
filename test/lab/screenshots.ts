// `bun run screenshots`: takes the README's picture, and one of each theme. Arguments choose among `desktop` and the
// themes. The home has only Hyprland's stock config, and this adds nothing to it but hypricer's commands and open windows.

import { join } from "node:path";
import { drawSvg } from "../../runtime/theme/pictures/formats/svg.ts";
import {
  ask,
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
  status,
} from "./lab.ts";
import { CODE, swatches } from "./sample-texts.ts";

const IMAGES = join(import.meta.dir, "../../docs/images");
/** seiki does not follow chameleon, because it would keep that profile's wallpaper. */
const THEMES = ["chameleon", "glass", "paper", "console", "neon", "seiki"];
/** Emulation keeps the CPU busy, and the guest has no route to a network. */
const UNWANTED_SCENES = ["hot", "busy", "offline"];
/** By title: the command, and its place and size. The wallpapers' subjects are on the right. */
const WINDOWS = {
  "border.ts": [
    "nvim -n -c 'set notitle number laststatus=0 noruler fillchars=eob:\\ ' border.ts",
    [120, 150, 580, 490],
  ],
  colours: ["sh swatches.sh", [460, 580, 400, 180]],
};
/** rofi needs X11 before its version 2. */
const LAUNCHER = /Version: 1\./.test(await lab("inside", "rofi", "-v"))
  ? { command: "fuzzel", layer: "launcher" }
  : { command: "rofi -show drun", layer: "rofi" };
/** In sid's guest, kitty cannot start OpenGL. */
const TERMINAL = process.env.HYPRLAB_SUITE === "sid" ? "foot" : "kitty";
/** Waits until the guest has been mostly idle for two seconds. By then, every app has drawn. */
const SETTLE = `idle() { read -r _ _ _ _ ticks _ < /proc/stat; echo $ticks; }
for _ in $(seq 30); do before=$(idle); sleep 2; [ $(($(idle) - before)) -gt 330 ] && break; done; true`;

const dispatch = (call: string) => request(`dispatch hl.dsp.${call}`);
const start = (command: string) => run(`setsid ${command} >/dev/null 2>&1 </dev/null & echo $!`);
/** The clock only moves forward, so that no file is from the future. */
const setTime = (time: string) => lab("root", `date -s "$(date -d tomorrow +%F) ${time}"`);
const notify = () => run("makoctl dismiss --all; notify-send -t 0 'Tea is ready' 'Three minutes, as you asked.'");

const waitFor = (what: string, text: string) =>
  soon(async () => {
    if (!(await request(what)).includes(text)) throw new Error(`hyprctl ${what} does not show ${text}.`);
  });

async function openWindows(theme: string) {
  await putFiles(".", { "swatches.sh": swatches(theme), "border.ts": CODE.replace(/.*\n/, "") });
  await dispatch("cursor.move({ x = 1599, y = 899 })");
  for (const [title, [command, [x, y, width, height]]] of Object.entries(WINDOWS)) {
    await start(`${TERMINAL} -T ${title} ${command}`);
    await waitFor("clients", `title: ${title}`);
    await dispatch('window.float({ action = "enable" })');
    await dispatch(`window.resize({ x = ${width}, y = ${height} })`);
    await dispatch(`window.move({ x = ${x}, y = ${y} })`);
  }
}

async function shoot(name: string) {
  await run(SETTLE);
  const png = await screenshot();
  if (process.env.HYPRICER_SHOTS) await Bun.write(join(process.env.HYPRICER_SHOTS, `${name}.png`), png);
  return png;
}

async function takeMode(name: string, mode: string) {
  const held = (await status()).scene_states.filter((scene) => UNWANTED_SCENES.includes(scene.name));
  const changes = held.map((scene) => ({ scope: "holds", path: [scene.name], value: false }));
  changes.push({ scope: "profile", path: ["palette", "mode"], value: mode });
  await ask({ command: "change", summary: mode, changes });
  // The bar's clock does not notice that the time was set.
  await run(`${SETTLE}; kill -USR2 $(pidof waybar)`);
  await notify();
  await waitFor("layers", "waybar");
  const desktop = await shoot(`${name}-${mode}`);

  const menu = await start(LAUNCHER.command);
  await waitFor("layers", `namespace: ${LAUNCHER.layer}`);
  const launcher = await shoot(`${name}-${mode}-launcher`);
  await run(`kill ${menu}`);

  const locker = await start("hyprlock");
  await waitFor("locked", "true");
  const lock = await shoot(`${name}-${mode}-lock`);
  // On a busy machine, hyprlock can hang after it has unlocked.
  await run(`for i in $(seq 60); do kill -USR1 ${locker} || exit 0; sleep 0.5; done; kill -9 ${locker}`);
  return { desktop, launcher, lock };
}

async function takeTheme(name: string) {
  await setTime("21:40");
  if ((await status()).profile !== name) {
    await run(`kill ${(await clients()).map(({ pid }) => pid).join(" ")}`);
    await precompile(name);
    await run(`hypricer use ${name}`);
    await openWindows(name);
  }
  if (name === "seiki") await send("hold", "calm");
  const dark = await takeMode(name, "dark");
  await setTime("10:08");
  if (name === "chameleon") await run("hypricer wallpaper dawn");
  const light = await takeMode(name, "light");
  await keepTogether(`theme-${name}`, [dark.desktop, light.launcher, dark.lock]);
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

async function followReadme() {
  await freshHome();
  await run("rm -r .config/hypr/hypricer; cp /usr/share/hypr/hyprland.lua .config/hypr/");
  await setTime("19:24");
  await session();
  if ((await query("monitors"))[0].width !== 1600) throw new Error("End the VM first: its screen has another size.");
  await precompile("chameleon");
  for (const command of ["use chameleon", "wallpaper dusk", "setup --yes"]) await run(`hypricer ${command}`);
  await waitFor("layers", "waybar");
  await openWindows("chameleon");
  await notify();
}

const isWanted = (name: string) => Bun.argv.length < 3 || Bun.argv.includes(name);
await followReadme();
if (isWanted("desktop"))
  await new Bun.Image(await shoot("desktop")).jpeg({ quality: 92 }).write(join(IMAGES, "desktop.jpg"));
for (const name of THEMES.filter(isWanted)) await takeTheme(name);
