// `start`, `stop`, `restart` and `logs`.

import type { Status } from "../../runtime/daemon/control-protocol.ts";
import { readLog } from "../actions/daemon/read-log.ts";
import { ensureDaemon, restartDaemon, stopDaemon } from "../actions/daemon/start-stop.ts";
import { defineCommandWithRoot, JSON_FLAG } from "../define-command.ts";
import { printRaw, printSuccess } from "../terminal-output.ts";
import { upgradeDaemon } from "./replace-older-daemon.ts";

/** live/daemon may turn out to be from an older hypricer, and is then replaced. */
async function startWith(start: (root: string) => Promise<Status>, root: string): Promise<void> {
  const { profile, pid } = await start(root).catch(
    async (thrown) => (await upgradeDaemon(root)) ?? Promise.reject(thrown),
  );
  printSuccess(`The daemon is running ${profile} (pid ${pid}).`);
}

export const start = defineCommandWithRoot({ examples: ["start"], run: (_, root) => startWith(ensureDaemon, root) });

export const stop = defineCommandWithRoot({
  examples: ["stop"],
  run: async (_, root) =>
    printSuccess(
      (await stopDaemon(root)) ? "The daemon has stopped. The desktop stays as it is." : "No daemon was running.",
    ),
});

export const restart = defineCommandWithRoot({
  examples: ["restart"],
  run: (_, root) => startWith(restartDaemon, root),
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
