import { join } from "node:path";
import { serveContexts } from "./runtime/daemon/testing.ts";
import { program } from "./theme.ts";

serveContexts(program, join(import.meta.dir, "empty-root"));
