// `start`, `stop`, `restart` and `logs`.

import { ensureDaemon, restartDaemon, stopDaemon } from "../actions/daemon/lifecycle.ts";
import { readLog } from "../actions/daemon/log.ts";
import { startAndUpgrade } from "../actions/daemon/upgrade.ts";
import { defineCommandWithRoot, JSON_FLAG } from "../define.ts";
import { printProgress, printRaw, printSuccess } from "../output.ts";

export const start = defineCommandWithRoot({
  examples: ["start"],
  async run(_, root) {
    const { profile, pid } = await startAndUpgrade(root, ensureDaemon, printProgress);
    printSuccess(`The daemon is running ${profile} (pid ${pid}).`);
  },
});

export const stop = defineCommandWithRoot({
  examples: ["stop"],
  run: async (_, root) =>
    printSuccess(
      (await stopDaemon(root)) ? "The daemon has stopped. The desktop stays as it is." : "No daemon was running.",
    ),
});

export const restart = defineCommandWithRoot({
  examples: ["restart"],
  async run(_, root) {
    const { profile, pid } = await startAndUpgrade(root, restartDaemon, printProgress);
    printSuccess(`The daemon is running ${profile} (pid ${pid}).`);
  },
});

export const logs = defineCommandWithRoot({
  args: { follow: { type: "boolean", alias: "f", description: "Keep printing as the log grows" }, ...JSON_FLAG },
  examples: ["logs -f"],
  run(args, root) {
    const asJson = (text: string): string =>
      text.replace(/^(\S+) (.*)$/gm, (_, time, message) => JSON.stringify({ time, message }));
    readLog(root, args.follow, (text) => printRaw(args.json ? asJson(text) : text));
  },
});
