// How long a change of look takes, from the standalone binary.

import { copyFileSync, linkSync, mkdirSync, watch } from "node:fs";
import { compileBinary } from "../../packaging/standalone-binary.ts";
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
  const { promise, resolve } = Promise.withResolvers<number>();
  const watcher = watch(box.path("live/apps"), (_, name) => name === "vscode.json" && resolve(performance.now()));
  const start = performance.now();
  await box.ok(...args);
  const end = await Promise.race([promise, Bun.sleep(REST_MS)]);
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

async function pictures(box: Sandbox) {
  const magick = Bun.which("magick") ?? Bun.which("convert");
  // Clouds of colour, with a photograph's grain.
  const making = "-seed 7 -size 3840x2160 plasma:steelblue-darkorange -quality 90 4k.jpg";
  await box.exec([magick, ...making.split(" ")]);
  box.write({ "~/other.png": png(PICTURES.forest) });
  await box.ok("use", "chameleon");
  const times = await inTurns(9, {
    pywal: () => timed(() => box.exec([magick, ..."4k.jpg[0] -resize 25% -colors 16 -unique-colors txt:-".split(" ")])),
    async ours(round) {
      await box.ok("wallpaper", "~/other.png");
      const path = box.path(`~/new-${round}.jpg`);
      copyFileSync(box.path("~/4k.jpg"), path);
      const time = await untilRestyled(box, "wallpaper", path);
      if ((await box.status()).look.image !== path) throw new Error("the palette is not the picture's");
      return time;
    },
  });
  row("`wallpaper` of a new 4K JPEG until its palette", times.ours, "ImageMagick", times.pywal, "ms", 1 / 5);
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
