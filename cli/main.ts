// The entry point of the command line.

import { runCommandLine } from "./dispatch.ts";

await runCommandLine(process.argv.slice(2));
