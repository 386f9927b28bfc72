// How long the commands take.

import { cleanUp, Sandbox, theme } from "../support/sandbox.ts";
import { inTurns, row, timed } from "./measure.ts";
import { largeConfig } from "./samples.ts";

export async function builds() {
  const box = new Sandbox({ "~/bare.ts": "console.log(1);" });
  await box.ok("new", "theme", "t", "--from", "seiki");
  const logic = box.read("themes/t/logic/window.ts");
  const times = await inTurns(7, {
    bare: () => timed(() => box.exec([process.execPath, "build", "--compile", "bare.ts", "--outfile", "bare"])),
    edited(round) {
      box.write({ "themes/t/logic/window.ts": logic.replace("0.25", `0.2${round}`) });
      return timed(() => box.build());
    },
    async switched() {
      await box.ok("build", "-p", "modern_dark");
      return timed(() => box.build());
    },
  });
  row("`build` after an edit to logic", times.edited, "bare compile", times.bare, "ms", 2);
  row("`build` of a profile built before", times.switched, "bare compile", times.bare, "ms", 1 / 3);
  await cleanUp();
}

const many = (count: number, text) => Array.from({ length: count }, (_, at) => text(at)).join("\n");
const SIZES = {
  "watchers, `build`": [
    100,
    (count) =>
      theme({
        registry: many(count, (at) => `[watcher.w${at}]\nprovider = "fs_watch"\npath = "~/w${at}"`),
        template: many(count, (at) => `$w${at} = {{ w${at} }}`),
      }),
    ["build", "-p", "t"],
  ],
  "tags, `render`": [
    1000,
    (count) => theme({ toml: "[params]\ngap = 1", template: many(count, (at) => `$v${at} = {{ params.gap }}`) }),
    ["render", "-p", "t"],
  ],
  "lines, `convert`": [6000, (count) => ({ "~/a.conf": largeConfig(count) }), ["convert", "a.conf"]],
};

export async function scaling() {
  for (const [name, [count, files, args]] of Object.entries(SIZES)) {
    const job = (size: number) => () => {
      const box = new Sandbox(files(size));
      return timed(() => box.ok(...args)).finally(cleanUp);
    };
    const times = await inTurns(3, { small: job(count), large: job(count * 10) });
    row(`${(count * 10).toLocaleString("en")} ${name}`, times.large, count.toLocaleString("en"), times.small, "ms", 10);
  }
}
