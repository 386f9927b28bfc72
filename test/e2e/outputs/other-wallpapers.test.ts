// Wallpaper programs that the user has set up in their own way.

import { expect, test } from "bun:test";
import { copyFileSync } from "node:fs";
import { STAY_UP, SWAYBG, swaybgs } from "../../support/apps.ts";
import { StandIn } from "../../support/hyprland.ts";
import { eventually } from "../../support/sandbox.ts";
import { desktop, only } from "./wallpaper-shared.ts";

test("swaybg is not started beside another program's background, and makes way for one that comes later", async () => {
  const { box, hyprland } = desktop({ "~/bin/swaybg": SWAYBG });
  const widget = { namespace: "conky", pid: process.pid, w: 60, h: 180 };
  const shell = { namespace: "noctalia-wallpaper", pid: process.pid, w: 320, h: 180 };
  const fading = { namespace: "wallpaper", pid: -1, w: 320, h: 180 };
  let layers = [widget, fading, shell];
  const usual = hyprland.intercept;
  hyprland.intercept = (request) =>
    request === "j/layers" ? JSON.stringify({ "DP-2": { levels: { 0: layers, 2: [shell] } } }) : usual(request);
  const shown = "-o * -i ~/sea.png -m fill";
  await box.build();
  expect(await box.run("wallpaper", "sea.png")).toMatchObject({
    code: 1,
    err: expect.stringContaining("noctalia-wallpaper"),
  });
  expect(swaybgs(box)).toEqual([]);

  layers = [widget, fading];
  await box.ok("wallpaper", "sea.png");
  await only(box, shown);
  layers = [shell];
  hyprland.emit("openlayer>>noctalia-wallpaper");
  await eventually(async () => expect((await box.status()).problems).toMatchObject([{ code: "wallpaper-not-set" }]));
  expect(swaybgs(box)).toEqual([]);
  layers = [];
  hyprland.emit("closelayer>>noctalia-wallpaper");
  await only(box, shown);

  layers = [shell];
  await box.ok("config", "set", "wallpaper.tool", "swaybg");
  await box.ok("wallpaper", "walls/10 dusk.png");
  await only(box, "-o * -i ~/walls/10 dusk.png -m fill");
});

test("a transparent layer does not count beside the user's own swaybg, but a shell that has replaced it does", async () => {
  const { box, hyprland } = desktop({ "~/bin/swaybg": SWAYBG });
  const layers = JSON.stringify({ "DP-2": { levels: { 0: [{ namespace: "quickshell", pid: process.pid }] } } });
  const usual = hyprland.intercept;
  hyprland.intercept = (request) => (request === "j/layers" ? layers : usual(request));
  box.spawn([box.path("~/bin/swaybg"), "-m", "fill", "-i", box.path("~/sea.png")]);
  await box.build();
  for (const name of ["1 forest", "10 dusk"]) {
    await box.ok("wallpaper", `walls/${name}.png`);
    await only(box, `-o * -i ~/walls/${name}.png -m fill`);
  }
  hyprland.stop();
  new StandIn(box.env.XDG_RUNTIME_DIR).intercept = hyprland.intercept;
  await eventually(() => expect(swaybgs(box)).toEqual([]));
});

/** Like the real one, it reaches only a daemon of the same name, and stores each request's settings. */
const SWWW = String.raw`#!/bin/sh
command=$1 image=$2 outputs="eDP-1 DP-2" resize=crop filter=Lanczos3
while [ $# -gt 0 ]; do
  case $1 in --outputs) outputs=$2 ;; --resize) resize=$2 ;; --filter) filter=$2 ;; --namespace) namespace=$2 ;; esac
  shift
done
[ "$namespace" = "my wall" ] || exit 1
cd ~/.cache/swww/0.12.0
for output in $outputs; do
  if [ $command = img ]; then printf '%s\0%s\0%s\0%s' "$namespace" $resize $filter "$image" > $output
  else echo "$namespace: $output: 320x180, scale: 1, currently displaying: image: $(tail -zn 1 $output)"; fi
done`;

test("swww keeps the user's fit on each monitor, and a daemon with a name is reached", async () => {
  const { box } = desktop({ "~/bin/swww": SWWW, "~/.cache/swww/0.12.0/eDP-1": "" });
  copyFileSync("/bin/sh", box.path("~/bin/swww-daemon"));
  const daemon = box.spawn([box.path("~/bin/swww-daemon"), "-c", STAY_UP, "sh", "-n", "my wall"]);
  await daemon.stdout.getReader().read();
  const theirs = ["swww", "img", box.path("~/sea.png"), "--namespace", "my wall"];
  await box.exec([...theirs, "--resize", "fit"]);
  await box.exec([...theirs, "--outputs", "DP-2", "--resize", "no", "--filter", "Nearest"]);
  const shown = () =>
    ["eDP-1", "DP-2"].map((name) =>
      box
        .read(`~/.cache/swww/0.12.0/${name}`)
        .replace(/^.*?\0(.*)\0.*\//, "$1 ")
        .replace("\0", " "),
    );
  await box.build();
  await box.reaches({ current_wallpaper: box.path("~/sea.png") });

  await box.ok("wallpaper", "walls/10 dusk.png");
  expect(shown()).toEqual(["fit Lanczos3 10 dusk.png", "no Nearest 10 dusk.png"]);
  await box.ok("config", "set", "wallpaper.fit", "cover");
  expect(shown()).toEqual(["crop Lanczos3 10 dusk.png", "crop Nearest 10 dusk.png"]);
  await box.ok("config", "reset", "wallpaper");
  expect(shown()).toEqual(["fit Lanczos3 sea.png", "no Nearest sea.png"]);
});
