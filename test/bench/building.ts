// How long the commands take.

import { compileBinary } from "../../packaging/standalone-binary.ts";
import { cleanUp, Sandbox, theme } from "../support/sandbox.ts";
import { inTurns, row, timed } from "./measure.ts";
import { largeConfig } from "./samples.ts";

export async function builds() {
  const [checkout, binary] = [new Sandbox({ "~/bare.ts": "console.log(1);" }), new Sandbox()];
  binary.command = [binary.path("~/hypricer")];
  await compileBinary(binary.command[0]);
  const jobs = {
    bare: () => timed(() => checkout.exec([process.execPath, "build", "--compile", "bare.ts", "--outfile", "bare"])),
  };
  for (const [name, box] of Object.entries({ binary, checkout })) {
    await box.ok("new", "theme", "t", "--from", "seiki");
    const logic = box.read("themes/t/logic/window.ts");
    jobs[`edited ${name}`] = (round) => {
      box.write({ "themes/t/logic/window.ts": logic.replace("0.25", `0.2${round}`) });
      return timed(() => box.build());
    };
    jobs[`switched ${name}`] = async () => {
      await box.ok("build", "-p", "modern_dark");
      return timed(() => box.build());
    };
  }
  const times = await inTurns(9, jobs);
  for (const [job, figure, goal] of [
    ["edited", "after an edit to logic", 2],
    ["switched", "of a profile built before", 1 / 3],
  ]) {
    row(`\`build\` ${figure}, standalone binary`, times[`${job} binary`], "bare compile", times.bare, "ms", goal);
    row("The same, from a checkout", times[`${job} checkout`], "bare compile", times.bare, "ms", goal);
  }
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
