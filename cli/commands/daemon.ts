// `start`, `stop`, `restart` and `logs`.

import { ensureDaemon, restartDaemon, stopDaemon } from "../actions/daemon/lifecycle.ts";
import { readLog } from "../actions/daemon/log.ts";
import { startAndUpgrade } from "../actions/daemon/upgrade.ts";
import { define, JSON_FLAG } from "../define.ts";
import { printRaw, progress, success } from "../output.ts";

export const start = define({
  examples: ["start"],
  async run(_, root) {
    const { profile, pid } = await startAndUpgrade(root, ensureDaemon, progress);
    success(`The daemon is running ${profile} (pid ${pid}).`);
  },
});

export const stop = define({
  examples: ["stop"],
  run: async (_, root) =>
    success(
      (await stopDaemon(root)) ? "The daemon has stopped. The desktop stays as it is." : "No daemon was running.",
    ),
});

export const restart = define({
  examples: ["restart"],
  async run(_, root) {
    const { profile, pid } = await startAndUpgrade(root, restartDaemon, progress);
    success(`The daemon is running ${profile} (pid ${pid}).`);
  },
});

export const logs = define({
  args: { follow: { type: "boolean", alias: "f", description: "Keep printing as the log grows" }, ...JSON_FLAG },
  examples: ["logs -f"],
  run(args, root) {
    const asJson = (text: string): string =>
      text.replace(/^(\S+) (.*)$/gm, (_, time, message) => JSON.stringify({ time, message }));
    readLog(root, args.follow, (text) => printRaw(args.json ? asJson(text) : text));
  },
});
