// time-limit.test.ts runs this on a busy CPU. The work needs 40 ms of CPU time.

import { runWithTimeLimit } from "../../runtime/theme/logic/time-limit.ts";

const used = () => process.threadCpuUsage().user + process.threadCpuUsage().system;
function work() {
  for (const end = used() + 40_000; used() < end; );
  return "done";
}
console.log(JSON.stringify(runWithTimeLimit(work, true)));
