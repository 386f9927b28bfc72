// Drives the lab from TypeScript. Paths in the guest are relative to its user's home.

import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";

import { decode } from "fast-png";
import { compileBinary } from "../../packaging/standalone-binary.ts";
import { dialectOf } from "../../runtime/languages/hyprland/dialect.ts";
import { theme } from "../support/sandbox.ts";

export const HYPRLAB = join(import.meta.dir, "hyprlab");
export const GUEST_HOME = "/home/rice";
export const ROOT = ".config/hypr/hypricer";

/** How long to wait for the guest. It is generous because the host may be busy too. */
const LIMIT_MS = 120_000;

/** Each worker of `bun test --parallel` has a VM of its own. */
const VM = { HYPRLAB_VM: process.env.BUN_TEST_WORKER_ID ?? process.env.HYPRLAB_VM ?? "1" };

export async function tryLab(args: string[], env = {}) {
  const all = { HYPRLAB_TIMEOUT: "420", ...process.env, ...VM, ...env };
  const child = Bun.spawn([HYPRLAB, ...args], { env: all, stdin: "ignore", stderr: "pipe" });
  const [out, err, code] = await Promise.all([child.stdout.text(), child.stderr.text(), child.exited]);
  return { out, err, code };
}

export async function lab(...args: string[]) {
  const { out, err, code } = await tryLab(args);
  if (code !== 0) throw new Error(`hyprlab ${args.join(" ").slice(0, 300)} exited ${code}\n${out}${err}`);
  return out.trim();
}

const FOLDER = await lab("folder");

/** Waits until `check` stops throwing. It pauses between tries, because each one takes CPU time from the guest. */
export async function soon(check, limit = LIMIT_MS) {
  for (const start = performance.now(); ; await Bun.sleep(200)) {
    try {
      return await check();
    } catch (thrown) {
      if (performance.now() - start > limit) throw thrown;
    }
  }
}

export const boot = () => lab("up");
export const run = (command: string) => lab("run", command);
export const session = (config?: string) => lab("session", ...(config ? ["-c", `${GUEST_HOME}/${config}`] : []));

export async function putFiles(folder: string, files) {
  const scratch = mkdtempSync(join(tmpdir(), "hypricer-put-"));
  try {
    for (const [path, content] of Object.entries(files)) await Bun.write(join(scratch, "rice", folder, path), content);
    await lab("push", join(scratch, "rice"), dirname(GUEST_HOME));
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

export const put = (path: string, content: string) => putFiles(".", { [path]: content });

/** Sends `text` to a socket that `hyprlab up` forwards. Reads until it closes, or until the reply ends with `end`. */
function exchange(name: string, text: string, end?: string) {
  return new Promise<string>((resolve, reject) => {
    let reply = "";
    const socket = connect(join(FOLDER, name), () => socket.write(text)).setEncoding("utf8");
    socket.setTimeout(LIMIT_MS, () => socket.destroy(new Error(`${name} did not answer ${text}`)));
    socket.on("data", (piece) => {
      reply += piece;
      if (end && reply.endsWith(end)) socket.destroy();
    });
    socket.on("error", reject);
    socket.on("close", () => (reply ? resolve(reply) : reject(new Error(`${name} closed with no answer to ${text}`))));
  });
}

/** Asks Hyprland what `hyprctl` would, but starts no process in the guest. A leading `j/` asks for JSON. */
export const request = async (text: string) => (await exchange("hyprland.sock", text)).trim();
export const query = async (what: string) => JSON.parse(await request(`j/${what}`));

export const reload = () => request("reload");
export const configErrors = () => request("configerrors");
export const clients = () => query("clients");

/** An option's value in the running Hyprland, in the same form for both languages. */
export async function option(name: string) {
  const value = Object.values(await query(`getoption ${name}`))[1];
  return typeof value === "boolean" ? Number(value) : value;
}

/** Records Hyprland's events from now on. The function that it returns gives those that have happened so far. */
export async function recordEvents() {
  let text = "";
  const socket = connect(join(FOLDER, "events.sock")).setEncoding("utf8").unref();
  socket.on("data", (piece) => {
    text += piece;
  });
  // An error closes the socket, which `catchUp` reports.
  socket.on("error", () => {});
  // Hyprland has one thread. By the first answer it has seen all earlier file changes and connections, by the second
  // it has acted on them, and by the third its events have come through the same ssh connection as the answers.
  const catchUp = async () => {
    for (let round = 0; round < 3; round++) await request("version");
    if (socket.closed) throw new Error("Hyprland's event socket has closed");
  };
  await catchUp();
  return async () => {
    await catchUp();
    return text.split("\n");
  };
}

/** Counts Hyprland's reloads from now on. */
export async function countReloads() {
  const events = await recordEvents();
  return async () => (await events()).filter((line) => line.startsWith("configreloaded")).length;
}

/** Sends requests to the daemon's socket one after another, and returns the last result. */
export async function ask(...requests) {
  let last: unknown;
  for (const each of requests) {
    const talk = () => exchange("daemon.sock", `${JSON.stringify(each)}\n`, "\n");
    // The socket's name depends on the root, so the link that ssh follows may be missing or out of date.
    const link = () => run("cd $XDG_RUNTIME_DIR; ln -sf $(ls -t hypricer-*/*.sock | head -n 1) lab-daemon.sock");
    const { result, problems } = JSON.parse(await talk().catch(() => link().then(talk)));
    if (problems) throw new Error(problems[0].message);
    last = result;
  }
  return last;
}

/** On a busy host, Hyprland can take longer to answer than the daemon waits. The daemon then warns and tries again. */
const isStalled = ({ problems }) => problems.some(({ code }) => code === "hyprland-no-answer");

export const status = () =>
  soon(async () => {
    const found = await ask({ command: "status" });
    if (isStalled(found)) throw new Error("The daemon is still waiting for Hyprland.");
    return found;
  });

export async function send(key: string, ...values: string[]) {
  const found = await ask(...values.map((value) => ({ command: "send", key, value })));
  return isStalled(found) ? status() : found;
}

/**
 * Reloads Hyprland and returns what `observe` finds, with the daemon paused. Otherwise the daemon would send its recent
 * patches again, and `observe` would not see the result of the reload alone.
 */
export async function afterReload(observe) {
  const { pid } = await status();
  await run(`kill -STOP ${pid}`);
  try {
    const reply = await reload();
    if (reply !== "ok") throw new Error(`Hyprland answered the reload with: ${reply}`);
    return await observe();
  } finally {
    await run(`kill -CONT ${pid}`);
    // The daemon answers once it has dealt with the reload.
    await send("unused", "");
  }
}

/** On the host: the hypricer binary, and the copy of the guest's home in which `precompile` builds. */
const WORK = `/tmp/${basename(dirname(FOLDER))}-${basename(FOLDER)}`;
const CACHE = ".cache/hypricer/daemons";

/** Boots the guest and installs hypricer, once for each process. A worker loads this module anew for each test file. */
async function install() {
  const marker = join(WORK, `installed-by-${process.pid}`);
  if (existsSync(marker)) return;
  rmSync(WORK, { recursive: true, force: true });
  mkdirSync(join(WORK, "home", CACHE), { recursive: true });
  await Promise.all([boot(), compileBinary(join(WORK, "hypricer"))]);
  await lab("push", join(WORK, "hypricer"), "/dev/shm");
  await lab("root", "ln -sf /dev/shm/hypricer /usr/local/bin/");
  await Bun.write(marker, "");
}

/** Ends the daemon and Hyprland, and removes the user's settings. */
export async function freshHome() {
  await install();
  await run(
    `[ ! -e ${ROOT}/live ] || hypricer stop; lab-session --end; gsettings reset-recursively org.gnome.desktop.interface
    rm -rf .config .local; cp /etc/skel/.bashrc .; mkdir -p ${ROOT}`,
  );
}

/**
 * Compiles a profile's daemon on the host and puts it in the guest's build cache, because compiling is slow under
 * emulation. A build of that profile in the guest then does everything but check and compile the code.
 * `edit` is a shell command that first changes the host's copy of the home, for a build that will follow the same edit.
 */
export async function precompile(profile: string, edit = "true") {
  const [home, runtime] = [join(WORK, "home"), join(WORK, "run")];
  const skipped = [".cache", "live/daemon", "hypricer/generated"].map((path) => `--exclude=${path}`).join(" ");
  const archive = await run(`tar -c ${skipped} . | base64 -w0`);
  await Bun.write(join(WORK, "home.tar"), Buffer.from(archive, "base64"));

  // The cache key depends on the running Hyprland's version and options, so the build may ask for those, and no more.
  rmSync(runtime, { recursive: true, force: true });
  mkdirSync(join(runtime, "hypr/lab"), { recursive: true, mode: 0o700 });
  const answer = (text: string) =>
    /^j\/(?:status|version|descriptions)$/.test(text) ? request(text) : "unknown request";
  const hasHyprland = await request("version").catch(() => "");
  const relay =
    hasHyprland &&
    Bun.listen({
      unix: join(runtime, "hypr/lab/.socket.sock"),
      socket: { data: async (socket, bytes) => void socket.end(await answer(bytes.toString())) },
    });
  try {
    const script = `find . -mindepth 1 -maxdepth 1 ! -name .cache -exec rm -r {} +; tar --no-same-owner -xf ${WORK}/home.tar
      ${edit}; XDG_RUNTIME_DIR=${runtime} ${WORK}/hypricer build -p ${profile} --no-start >&2; ls -t ${CACHE}`;
    const kept = (await lab("at-home", home, "sh", "-ec", script)).split("\n");
    const there = (await run(`mkdir -p ${CACHE}; ls ${CACHE}`)).split("\n").filter(Boolean);
    const old = there.filter((name) => !kept.includes(name));
    if (old.length > 0) await run(`cd ${CACHE} && rm -r ${old.join(" ")}`);
    if (!there.includes(kept[0])) await lab("push", join(home, CACHE, kept[0]), CACHE);
  } finally {
    if (relay) relay.stop(true);
  }
}

/** Runs `hypricer build` in the guest, after `precompile`. */
export async function build(profile: string, flags = "") {
  await precompile(profile);
  const before = readdirSync(join(WORK, "home", CACHE));
  const after = await run(`hypricer build -p ${profile} ${flags} >&2 && ls ${CACHE}`);
  if (after.split("\n").some((name) => !before.includes(name)))
    console.warn(`The guest compiled ${profile} again, which is slow: its cache key differs from the host's.`);
}

/** A theme whose output is the last text that was sent to it. */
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
/** A test that needs only one language uses Lua, because the newest Hyprland reads no other. */
export const LANGUAGES: Language[] = RELEASE.traits.luaOnly ? ["lua"] : ["lua", "hyprlang"];

/** Adds the tests that repeat another test with a second theme or language, or under load. */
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

/** Starts a program in the desktop. It ends when Hyprland does. */
export const launch = (command: string) => run(`setsid ${command} >/dev/null 2>&1 </dev/null &`);

export async function screenshot(monitor?: string) {
  const child = Bun.spawn([HYPRLAB, "run", `grim -l 1 ${monitor ? `-o ${monitor}` : ""} -`], {
    env: { ...process.env, ...VM },
    stdin: "ignore",
  });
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
