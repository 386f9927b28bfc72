// The lab from TypeScript. Paths in the guest are relative to the home of its user.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";

export const HYPRLAB = join(import.meta.dir, "hyprlab");
export const GUEST_HOME = "/home/rice";

export async function tryLab(args: string[], env = {}) {
  const child = Bun.spawn([HYPRLAB, ...args], { env: { ...process.env, ...env }, stdin: "ignore", stderr: "pipe" });
  const [out, err, code] = await Promise.all([child.stdout.text(), child.stderr.text(), child.exited]);
  return { out, err, code };
}

export async function lab(...args: string[]) {
  const { out, err, code } = await tryLab(args);
  if (code !== 0) throw new Error(`hyprlab ${args.join(" ").slice(0, 300)} exited ${code}\n${out}${err}`);
  return out.trim();
}

export async function boot() {
  await lab("apps");
  await lab("up");
}

export const run = (command: string) => lab("run", command);
export const session = (config?: string) => lab("session", ...(config ? ["-c", `${GUEST_HOME}/${config}`] : []));

export async function put(path: string, content: string) {
  const folder = mkdtempSync(join(tmpdir(), "hypricer-put-"));
  try {
    await Bun.write(join(folder, basename(path)), content);
    await lab("push", join(folder, basename(path)), `${GUEST_HOME}/${dirname(path)}`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** An option's value in the running Hyprland, spelled alike in both languages. */
export async function option(name: string) {
  const value = Object.values(JSON.parse(await run(`hyprctl -j getoption ${name}`)))[1];
  return typeof value === "boolean" ? Number(value) : value;
}

export const configErrors = () => run("hyprctl configerrors");
