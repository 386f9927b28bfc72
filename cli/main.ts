// The command line.

import { sendAtOnce, wasHeard } from "./actions/daemon/quick-send.ts";

const words = process.argv.slice(2);
const [command, key = "", value = ""] = words;
const isPlainSend = command === "send" && words.length === 3 && !words.some((word) => word.startsWith("-"));
const answer = isPlainSend ? await sendAtOnce(key, value) : undefined;

if (!answer) await (await import("./dispatch.ts")).runCommandLine(words);
else if (!answer.result || !wasHeard(answer.result, key))
  await (await import("./dispatch.ts")).reportAnswer(answer, key, value);
