// The lab from TypeScript. Paths in the guest are relative to the home of its user.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

import { decode } from "fast-png";
import { compileBinary } from "../../packaging/standalone-binary.ts";
import { dialectOf } from "../../runtime/languages/hyprland/options.ts";
import { shellQuote } from "../../runtime/languages/shell/quote.ts";
import { eventually, theme } from "../support/sandbox.ts";

export const HYPRLAB = join(import.meta.dir, "hyprlab");
export const GUEST_HOME = "/home/rice";

export async function tryLab(args: string[], env = {}) {
  const all = { HYPRLAB_TIMEOUT: "420", ...process.env, ...env };
  const child = Bun.spawn([HYPRLAB, ...args], { env: all, stdin: "ignore", stderr: "pipe" });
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

export const put = (path: string, content: string) => putFiles(".", { [path]: content });

/** An option's value in the running Hyprland, spelled alike in both languages. */
export async function option(name: string) {
  // hyprctl gives up after 5 s, which a slow frame can take.
  const value = Object.values(JSON.parse(await soon(() => run(`hyprctl -j getoption ${name}`))))[1];
  return typeof value === "boolean" ? Number(value) : value;
}

/** hyprctl waits only 5 s, and a frame with blur can take longer here. */
export const request = (text: string) =>
  run(
    `printf %s ${shellQuote(text)} | socat -t 120 - UNIX-CONNECT:$XDG_RUNTIME_DIR/hypr/$HYPRLAND_INSTANCE_SIGNATURE/.socket.sock`,
  );

export const reload = () => request("reload");

export const configErrors = () => run("hyprctl configerrors");

export const ROOT = ".config/hypr/hypricer";
/** The emulated CPU is slow. */
export const soon = (check) => eventually(check, 120_000);

let installed: Promise<void>;

/** Boots the guest and gives it the lone binary, once a run. Then empties its home. */
export async function freshHome() {
  installed ??= (async () => {
    await boot();
    const folder = mkdtempSync(join(tmpdir(), "hypricer-lab-"));
    await compileBinary(join(folder, "hypricer"));
    await lab("push", join(folder, "hypricer"), "/tmp/bin");
    await lab("root", "ln -sf /tmp/bin/hypricer /usr/local/bin/");
    rmSync(folder, { recursive: true });
  })();
  await installed;
  // The daemons that earlier tests compiled stay in its cache folder, for compiling here takes a while.
  await run(
    `hypricer stop; gsettings reset-recursively org.gnome.desktop.interface; rm -rf .config .local; cp /etc/skel/.bashrc .; mkdir -p ${ROOT}`,
  );
}

export async function putFiles(folder: string, files) {
  const scratch = mkdtempSync(join(tmpdir(), "hypricer-put-"));
  try {
    for (const [path, content] of Object.entries(files)) await Bun.write(join(scratch, "rice", folder, path), content);
    await lab("push", join(scratch, "rice"), dirname(GUEST_HOME));
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

/** A theme that is whatever text it was last sent. */
export const TEXT_THEME = theme({
  template: "exec = echo >> ~/execs\n{{ look }}\nmisc:font_family = {{ title }}\nbind = SUPER, F5, exec, true",
  toml: "inputs = []",
  registry: '[watcher.title]\nprovider = "hyprland"\nevent = "never"\ndefault = "Sans"',
  logic: { look: "return ctx.model;" },
  files: {
    "themes/t/logic/model.ts":
      'export const init = () => "";\nexport const update = (text, { key, value }) => (key === "text" ? value : text);',
  },
});

/** The lab's Hyprland, which HYPRLAB_SUITE chooses. */
export const RELEASE = dialectOf({ version: await lab("version"), options: [] }).release;

export type Language = "lua" | "hyprlang";
/** A test that needs only one takes Lua, the only one that current Hyprland reads. */
export const LANGUAGES: Language[] = RELEASE.traits.luaOnly ? ["lua"] : ["lua", "hyprlang"];

/** Without it, what only repeats another test with another theme or language, or under load, is skipped. */
export const FULL = Boolean(process.env.HYPRLAB_FULL);

const QUIET = {
  hyprlang:
    "misc:disable_hyprland_logo = true\nmisc:disable_splash_rendering = true\nmisc:disable_watchdog_warning = true\nmisc:disable_hyprland_guiutils_check = true\nanimations:enabled = false\n",
  lua: "hl.config({ misc = { disable_hyprland_logo = true, disable_splash_rendering = true, disable_watchdog_warning = true, disable_hyprland_guiutils_check = true }, animations = { enabled = false } })\n",
};

const INCLUDE = {
  hyprlang: `source = ~/${ROOT}/live/active_session.conf`,
  lua: `do local theme = os.getenv("HOME") .. "/${ROOT}/live/active_session.lua"; if io.open(theme) then dofile(theme) end end`,
};

export const configFile = (language: Language) => `.config/hypr/hyprland.${language === "lua" ? "lua" : "conf"}`;

/** Starts Hyprland on a config that has `before`, the include line, and `after`. */
export async function themedSession(language: Language, before = "", after = "") {
  await put(configFile(language), `${QUIET[language]}${before}\n${INCLUDE[language]}\n${after}\n`);
  await session(configFile(language));
}

/** Straight to the daemon's socket, for the command takes seconds to start here. */
export async function ask(...requests) {
  const talk = (request) =>
    `(printf '%s\\n' ${shellQuote(JSON.stringify(request))}; cat /tmp/hold) | socat -t 0 - UNIX-CONNECT:$socket | { head -n 1; : >/tmp/hold; }`;
  await put(
    "ask.sh",
    `socket=$(ls $XDG_RUNTIME_DIR/hypricer-*/*.sock); [ -p /tmp/hold ] || mkfifo /tmp/hold\n${requests.map(talk).join("\n")}\n`,
  );
  const { result, problems } = JSON.parse((await run("sh ask.sh")).split("\n").at(-1));
  if (problems) throw new Error(problems[0].message);
  return result;
}

/** An emulated frame can outlast the daemon's patience. It then warns, and tries again by itself. */
const isStalled = ({ problems }) => problems.some(({ message }) => message.startsWith("Hyprland did not answer"));

export const status = () =>
  soon(async () => {
    const found = await ask({ command: "status" });
    if (isStalled(found)) throw new Error("Hyprland keeps the daemon waiting.");
    return found;
  });

export async function send(key: string, ...values: string[]) {
  const found = await ask(...values.map((value) => ({ command: "send", key, value })));
  return isStalled(found) ? status() : found;
}

/** Starts a program in the desktop. It ends with Hyprland. */
export const launch = (command: string) => run(`setsid ${command} >/dev/null 2>&1 </dev/null &`);
export const clients = async () => JSON.parse(await run("hyprctl -j clients"));

/** Counts Hyprland's reloads from now on. */
export async function countReloads() {
  await run(
    "rm -f events; setsid socat -u UNIX-CONNECT:$XDG_RUNTIME_DIR/hypr/$HYPRLAND_INSTANCE_SIGNATURE/.socket2.sock CREATE:events >/dev/null 2>&1 </dev/null & until [ -e events ]; do sleep 0.1; done",
  );
  return async () => Number(await run("sleep 2; grep -c configreloaded events; true"));
}

export async function screenshot(monitor?: string) {
  const child = Bun.spawn([HYPRLAB, "run", `grim -l 1 ${monitor ? `-o ${monitor}` : ""} -`], { stdin: "ignore" });
  return child.stdout.bytes();
}

/** The share of the screen, or of its rows from `top` to `bottom`, that has this colour, to within `slack` of 255. */
export async function coverage(color: string, top = 0, bottom = 540, { monitor = "", slack = 0 } = {}) {
  const { data, width, channels } = decode(await screenshot(monitor));
  const wanted = Buffer.from(color.slice(1, 7), "hex");
  let count = 0;
  for (let at = top * width * channels; at < bottom * width * channels; at += channels) {
    count += Number(wanted.every((value, channel) => Math.abs(data[at + channel] - value) <= slack));
  }
  return count / (width * (bottom - top));
}
