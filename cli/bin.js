#!/usr/bin/env node
// The package's `bin`. `npx` and `bunx` may both start it under Node.

import { fileURLToPath } from "node:url";
import { installedBun, runUnder } from "./installed-bun.js";

if (globalThis.Bun) await import("./main.ts");
else await runUnder(installedBun() ?? "bun", fileURLToPath(new URL("main.ts", import.meta.url)));
