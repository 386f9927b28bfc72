import { userInfo } from "node:os";
import { dirname, join } from "node:path";
import type { Sandbox } from "./sandbox.ts";

/** Runs a shell script. Installing needs the developer's own registry settings and caches. */
export async function tool(box: Sandbox, script: string, cwd = box.folder) {
  const { homedir } = userInfo();
  const env = {
    ...process.env,
    PATH: `${dirname(process.execPath)}:${process.env.PATH}`,
    HYPRICER_SANDBOX: box.folder,
  };
  const settings = { npm_config_userconfig: join(homedir, ".npmrc"), BUN_INSTALL_CACHE_DIR: join(box.folder, "cache") };
  const { out, err, code } = await box.exec(["bash", "-euc", script], { cwd, env: { ...env, ...settings } });
  if (code !== 0) throw new Error(`${script}\n${out}${err}`);
  return out;
}
