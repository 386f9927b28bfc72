// How long a change of look takes, from the standalone binary.

import { copyFileSync, linkSync, mkdirSync, watch } from "node:fs";
import { compileBinary } from "../../packaging/standalone-binary.ts";
import { app } from "../support/apps.ts";
import { PICTURES, png } from "../support/images.ts";
import { cleanUp, type Sandbox } from "../support/sandbox.ts";
import { desktop } from "./desktop.ts";
import { inTurns, row, timed } from "./measure.ts";

/** Over the daemon's 50 ms between cycles, and its watch on the files. */
const REST_MS = 300;

export async function looks() {
  const { box } = await desktop(() => {});
  box.command = [box.path("~/hypricer")];
  await compileBinary(box.command[0]);
  await schemes(box);
  await pictures(box);
  await recoloring(box);
  await folders(box);
  await cleanUp();
}

async function afterRest(box: Sandbox, ...args: string[]) {
  await Bun.sleep(REST_MS);
  return timed(() => box.ok(...args));
}

/** From the start of the command until the file of the last app has been replaced. */
async function untilRestyled(box: Sandbox, ...args: string[]) {
  await Bun.sleep(REST_MS);
  let end = 0;
  const watcher = watch(box.path("live/apps"), () => {
    end = performance.now();
  });
  const start = performance.now();
  await box.ok(...args);
  await Bun.sleep(REST_MS);
  watcher.close();
  if (!end) throw new Error(`${args.join(" ")} changed no colours`);
  return end - start;
}

async function schemes(box: Sandbox) {
  box.write({ "~/bare.ts": "console.log(1);" });
  await box.ok("use", "seiki");
  const names = (await box.ok("list", "schemes", "--names")).split("\n");
  const times = await inTurns(15, {
    bare: () => timed(() => box.exec([process.execPath, "build", "--compile", "bare.ts", "--outfile", "bare"])),
    scheme: (round) => untilRestyled(box, "scheme", names[round * 20]),
  });
  row("`scheme NAME` until every app's file is written", times.scheme, "bare compile", times.bare, "ms", 1 / 8);
}

const magick = Bun.which("magick") ?? Bun.which("convert");

/** hellwal gets as many templates as we have apps, each with 40 colours. */
function hellwalJob(box: Sandbox) {
  const hellwal = Bun.which("hellwal");
  const lines = Array.from({ length: 40 }, (_, at) => `key${at} = #%% color${at % 16}.hex %%`).join("\n");
  for (let at = 0; at < 35; at++) box.write({ [`~/hellwal/${at}.conf`]: lines });
  const flags = "--skip-term-colors --no-cache --quiet -f hellwal -o hellwal-out -i 4k.jpg".split(" ");
  return hellwal && (() => timed(() => box.exec([hellwal, ...flags])));
}

async function pictures(box: Sandbox) {
  // Clouds of colour, with a photograph's grain.
  const making = "-seed 7 -size 3840x2160 plasma:steelblue-darkorange -quality 90 4k.jpg";
  await box.exec([magick, ...making.split(" ")]);
  box.write({ "~/other.png": png(PICTURES.forest) });
  await box.ok("use", "chameleon");
  const hellwal = hellwalJob(box);
  const times = await inTurns(15, {
    pywal: () => timed(() => box.exec([magick, ..."4k.jpg[0] -resize 25% -colors 16 -unique-colors txt:-".split(" ")])),
    ...(hellwal && { hellwal }),
    async ours(round) {
      await box.ok("wallpaper", "~/other.png");
      const path = box.path(`~/new-${round}.jpg`);
      copyFileSync(box.path("~/4k.jpg"), path);
      const time = await untilRestyled(box, "wallpaper", path);
      if ((await box.status()).look.image !== path) throw new Error("the palette is not the picture's");
      return time;
    },
    accent: (round) => untilRestyled(box, "accent", `#ff${round + 10}00`),
  });
  const figure = "`wallpaper` of a new 4K JPEG until every app's file is written";
  row(figure, times.ours, "ImageMagick", times.pywal, "ms", 1 / 5);
  if (hellwal) row("The same", times.ours, "hellwal", times.hellwal, "ms", 1 / 3);
  else console.log("| The same | skipped | hellwal is not on PATH | | |");
  row("`accent COLOUR` until the same", times.accent, "the new JPEG", times.ours, "ms");
}

/** From the start of the command until the wallpaper tool is given the picture. */
async function recoloring(box: Sandbox) {
  box.write({ "~/bin/swww": '#!/bin/sh\n[ "$1" = img ] && echo "$2" > ~/shown; exit 0' });
  box.putHomeBinOnPath();
  const tool = await app(box, "swww-daemon");
  await box.ok("restart");
  await box.exec([magick, "hald:8", "-modulate", "100,60", "clut.png"]);
  await box.ok("config", "set", "wallpaper.recolor", "true");
  const names = (await box.ok("list", "schemes", "--names")).split("\n");
  const untilShown = async (...args: string[]) => {
    const before = box.read("~/shown");
    const time = await afterRest(box, ...args);
    if (box.read("~/shown") === before) throw new Error(`${args.join(" ")} changed no wallpaper`);
    return time;
  };
  const times = await inTurns(7, {
    clut: () => timed(() => box.exec([magick, "4k.jpg", "clut.png", "-hald-clut", "clut.jpg"])),
    async photo(round) {
      await box.ok("wallpaper", "4k.jpg");
      return untilShown("scheme", names[round * 20]);
    },
    cached: () => untilShown("undo"),
    async drawn(round) {
      await box.ok("wallpaper", "mountains");
      return untilShown("scheme", names[round * 20 + 10]);
    },
  });
  row("`scheme` until a recoloured 4K photo is shown", times.photo, "`-hald-clut`", times.clut, "ms", 1 / 2);
  row("`undo` of it, from the cache", times.cached, "`-hald-clut`", times.clut, "ms");
  row("`scheme` until a 4K landscape is drawn and shown", times.drawn, "`-hald-clut`", times.clut, "ms");
  await box.ok("config", "reset", "wallpaper.recolor");
  await box.ok("scheme", "reset");
  tool.kill();
}

async function folders(box: Sandbox) {
  box.write({ "~/one.png": png(PICTURES.sea) });
  const job = (count: number) => {
    mkdirSync(box.path(`~/${count}`));
    for (let at = 0; at < count; at++) linkSync(box.path("~/one.png"), box.path(`~/${count}/picture ${at}.png`));
    return async () => (await afterRest(box, "wallpaper", `~/${count}`)) + (await afterRest(box, "wallpaper", "next"));
  };
  const times = await inTurns(9, { small: job(1000), large: job(10_000) });
  row("`wallpaper DIR` and `next`, 10,000 pictures", times.large, "1,000", times.small, "ms", 10);
}
