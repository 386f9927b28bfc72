// The command line, for tests that need it in a process of its own but need no compiled daemon.

import "./skip-compiling.ts";

await import("../../cli/main.ts");
