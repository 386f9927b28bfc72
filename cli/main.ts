// The entry point of the command line.

import { errorCode } from "../runtime/base/problem.ts";
import { runCommandLine } from "./dispatch.ts";

// The reader of a pipe may leave early, as in `hypricer watch | head -1`.
process.stdout.on("error", (thrown) => process.exit(errorCode(thrown) === "EPIPE" ? 0 : 1));
await runCommandLine(process.argv.slice(2));
