import { isRunBySystemd } from "./systemd-service.ts";

/** Starts a program that goes on after this process has ended, even if systemd then stops our whole service. */
export function spawnIndependent(words: string[]): void {
  const ownScope = isRunBySystemd(process.pid) ? ["systemd-run", "--user", "--scope", "--quiet"] : [];
  const env = { ...process.env, BUN_BE_BUN: undefined };
  Bun.spawn([...ownScope, ...words], { env, detached: true, stdio: ["ignore", "ignore", "ignore"] }).unref();
}
