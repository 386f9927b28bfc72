import { join } from "node:path";
import { installCreateContext } from "./runtime/daemon/theme-test-context.ts";
import { program } from "./theme.ts";

installCreateContext(program, join(import.meta.dir, "empty-root"));
