#!/bin/sh
// 2>/dev/null; command -v node >/dev/null && exec node "$0" "$@"; exec bun --no-env-file --no-install --config=/dev/null "$0" "$@"
// The package's `bin`. The line above is for the shell, which starts this file again under Node or Bun, whichever is installed.

import { fileURLToPath } from "node:url";
import { installedBun, runUnder } from "./installed-bun.js";

if (globalThis.Bun) await import("./main.ts");
else await runUnder(installedBun() ?? "bun", fileURLToPath(new URL("main.ts", import.meta.url)));
