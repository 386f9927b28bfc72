// The command line.

import { sendAtOnce, wasHeard } from "./actions/daemon/quick-send.ts";

const words = process.argv.slice(2);
const [command, key = "", value = ""] = words;
// A picture is read in a process of its own.
if (command === "--source-color")
  await (await import("../runtime/theme/palette/pictures/source-color.ts")).printSourceColor(key);

const isPlainSend = command === "send" && words.length === 3 && !words.some((word) => word.startsWith("-"));
const answer = isPlainSend ? await sendAtOnce(key, value) : undefined;

if (!answer) await (await import("./dispatch.ts")).runCommandLine(words);
else if (!answer.result || !wasHeard(answer.result, key))
  await (await import("./dispatch.ts")).reportAnswer(answer, key, value);
