// No test may see the developer's own home, apps, session or buses.

import { afterAll, afterEach, beforeAll } from "bun:test";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BUN_VERSION } from "../../codegen/bundled-files.ts";
import { linkPrograms } from "./programs.ts";
import { cleanUp, defaults, isolated, QUICK_CLI } from "./sandbox.ts";
import "./skip-compiling.ts";

if (Bun.version !== BUN_VERSION)
  throw new Error(`The tests are for Bun ${BUN_VERSION}: start them with \`bun run test\`.`);

const folder = mkdtempSync(join(tmpdir(), "hypricer-test-"));
Object.assign(defaults, { command: QUICK_CLI, PATH: join(folder, "bin") });
for (const name of Object.keys(process.env))
  if (/^(?:XDG_|HYPRLAND_|HYPRICER_ROOT|WAYLAND_)/.test(name)) delete process.env[name];
// The tests' own code still needs the machine's PATH, and gsettings its schemas.
const { PATH, XDG_DATA_DIRS, HYPRICER_SANDBOX, ...env } = isolated(folder);
Object.assign(process.env, env);

// These hooks run for each test file.
beforeAll(() => {
  for (const path of [env.HOME, env.XDG_RUNTIME_DIR]) mkdirSync(path, { recursive: true });
  linkPrograms(defaults.PATH);
});
afterEach(cleanUp);
afterAll(() => rmSync(folder, { recursive: true, force: true }));
