// A user of the test's own: a home, a runtime folder and a root, and the command line.

import {
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { canRunInProcess, runInProcess } from "./in-process.ts";
import { linkPrograms, SYSTEM_PATH } from "./programs.ts";

export const CHECKOUT = join(import.meta.dir, "../..");
/** The real command line, which compiles its daemons. */
export const CLI = [process.execPath, join(CHECKOUT, "cli/main.ts")];
/** The same with uncompiled daemons. `Sandbox.run` runs it in the test's own process. */
export const QUICK_CLI = [process.execPath, join(import.meta.dir, "quick-cli.ts")];

/** What a new sandbox starts with. The benchmark and the soak use these; preload.ts changes them for tests. */
export const defaults = { command: CLI, PATH: SYSTEM_PATH };

const cleanups = [];
export const onCleanUp = (work) => cleanups.push(work);

export async function cleanUp() {
  for (const work of cleanups.splice(0).reverse()) await work();
}

export function isolated(folder: string) {
  return {
    PATH: defaults.PATH,
    LANG: "C.UTF-8",
    HOME: join(folder, "home"),
    XDG_RUNTIME_DIR: join(folder, "run"),
    DBUS_SESSION_BUS_ADDRESS: `unix:path=${folder}/run/bus`,
    DBUS_SYSTEM_BUS_ADDRESS: `unix:path=${folder}/run/system_bus`,
    // So that gsettings finds no schemas, and there is no desktop to tell.
    XDG_DATA_DIRS: join(folder, "share"),
    XDG_CONFIG_DIRS: join(folder, "xdg"),
    HYPRICER_KERNEL_ROOT: join(folder, "kernel"),
    // Shared by all tests, and not in the home, where it would count as a change to the user's files.
    BUN_RUNTIME_TRANSPILER_CACHE_PATH: join(CHECKOUT, "node_modules/.cache/transpiled"),
    /** Every process of this sandbox inherits it, which is how those that are left are found. */
    HYPRICER_SANDBOX: folder,
  };
}

/** Waits until `check` stops throwing, and throws its last error if it never does. */
export async function eventually(check, limit = 30_000) {
  for (const start = performance.now(); ; await Bun.sleep(20)) {
    try {
      return await check();
    } catch (thrown) {
      if (performance.now() - start > limit) throw thrown;
    }
  }
}

function readOr(path: string) {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}

export class Sandbox {
  readonly folder = mkdtempSync(join(tmpdir(), "hypricer-"));
  readonly env: Record<string, string> = isolated(this.folder);
  readonly home = this.env.HOME;
  root = join(this.home, ".config/hypr/hypricer");
  command = defaults.command;

  /** `files` are by path from the root, or from `~`. */
  constructor(files = {}) {
    for (const path of [this.home, this.env.XDG_RUNTIME_DIR]) mkdirSync(path, { mode: 0o700 });
    this.write(files);
    onCleanUp(async () => {
      // Each by its own id, and only those that carry this sandbox's mark.
      await eventually(() => {
        const left = this.processes();
        for (const { pid } of left) process.kill(pid, "SIGKILL");
        if (left.length > 0) throw new Error("processes are left");
      });
      rmSync(this.folder, { recursive: true, force: true });
    });
  }

  /** From now on, commands run in processes of their own and compile their daemons, as they do for a user. */
  compiled() {
    this.command = CLI;
    return this;
  }

  /** Puts these programs of the machine on the sandbox's PATH. */
  allow(...programs: string[]) {
    const folder = mkdtempSync(join(this.folder, "programs-"));
    linkPrograms(folder, programs);
    this.env.PATH += `:${folder}`;
    return this;
  }

  /** Makes this the home of the test's own process, until the clean-up. */
  enter(more = {}) {
    const env = { ...this.env, ...more };
    const saved = Object.keys(env).map((name) => [name, process.env[name]]);
    Object.assign(process.env, env);
    onCleanUp(() => {
      for (const [name, value] of saved) {
        if (value === undefined) delete process.env[name];
        else process.env[name] = value;
      }
    });
    return this;
  }

  path(path: string) {
    return path.startsWith("~/") ? join(this.home, path.slice(2)) : resolve(this.root, path);
  }

  /** Makes the programs in `~/bin` run instead of the machine's own. */
  putHomeBinOnPath() {
    this.env.PATH = `${this.path("~/bin")}:${this.env.PATH}`;
  }

  /** As an editor saves: by rename. */
  write(files) {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(path)), { recursive: true });
      writeFileSync(`${this.path(path)}~`, content, { mode: String(content).startsWith("#!") ? 0o755 : 0o644 });
      renameSync(`${this.path(path)}~`, this.path(path));
    }
  }

  read(path: string) {
    return readFileSync(this.path(path), "utf8");
  }

  has(path: string) {
    return existsSync(this.path(path));
  }

  /** All that is in the home, by path from `~`: a file's text, a symlink's target, or null for a folder. */
  snapshot() {
    const contentOf = (file: string) => {
      const stat = lstatSync(file);
      if (stat.isSymbolicLink()) return { link: readlinkSync(file) };
      // Not a daemon.
      return stat.isFile() && stat.size < 1e6 ? readFileSync(file, "utf8") : null;
    };
    const paths = readdirSync(this.home, { recursive: true }).sort();
    return Object.fromEntries(paths.map((path) => [`~/${path}`, contentOf(join(this.home, path))]));
  }

  /** Every file, link and folder of the user's, outside the root and the cache. */
  dotfiles() {
    const paths = readdirSync(this.home, { recursive: true }).filter(
      (path) => !/hypr\/hypricer(?:$|\/)|^\.cache/.test(path),
    );
    return paths.sort().map((path) => {
      const [file, stat] = [join(this.home, path), lstatSync(join(this.home, path))];
      return [
        path,
        stat.mode,
        stat.isSymbolicLink() ? readlinkSync(file) : stat.isFile() && readFileSync(file, "latin1"),
      ];
    });
  }

  /** The texts of the backups of the files that have this name, oldest first. */
  backups(name: string) {
    const folder = this.path("~/.local/state/hypricer/backups");
    const owners = existsSync(folder) ? readdirSync(folder).filter((each) => each.startsWith(`${name}-`)) : [];
    return owners.flatMap((owner) =>
      readdirSync(join(folder, owner))
        .sort((a, b) => Number(a) - Number(b))
        .map((number) => readFileSync(join(folder, owner, number), "utf8")),
    );
  }

  get conf() {
    return this.read("live/active_session.conf");
  }

  get lua() {
    return this.read("live/active_session.lua");
  }

  spawn(command: string[], options = {}) {
    return Bun.spawn(command, {
      env: this.env,
      cwd: this.home,
      stdin: "ignore",
      stdout: "pipe",
      stderr: "pipe",
      ...options,
    });
  }

  async exec(command: string[], options = {}) {
    const child = this.spawn(command, options);
    const [out, err, code] = await Promise.all([child.stdout.text(), child.stderr.text(), child.exited]);
    return { out, err, code };
  }

  run(...args: string[]) {
    if (this.command === QUICK_CLI && canRunInProcess()) return runInProcess(args, this.env, this.home);
    return this.exec([...this.command, ...args]);
  }

  async ok(...args: string[]) {
    const { out, err, code } = await this.run(...args);
    if (code !== 0) throw new Error(`hypricer ${args.join(" ")} exited ${code}\n${out}${err}`);
    return out;
  }

  /** Builds the profile `t`. */
  async build() {
    await this.ok("build", "-p", "t");
    return this;
  }

  /** Straight over the control socket, which is quicker than the command. */
  async ask(request) {
    const { socket } = JSON.parse(this.read("live/.state/daemon.json"));
    const { promise, resolve: answer, reject } = Promise.withResolvers();
    let text = "";
    const connection = await Bun.connect({
      unix: socket,
      socket: {
        open: (opened) => void opened.write(`${JSON.stringify(request)}\n`),
        data(_, bytes) {
          text += bytes;
          if (text.endsWith("\n")) answer(JSON.parse(text));
        },
        close: () => reject(new Error("the daemon closed the connection")),
      },
    });
    const { result, problems } = await promise.finally(() => connection.end());
    if (problems) throw new Error(problems[0].message);
    return result;
  }

  status() {
    return this.ask({ command: "status" });
  }

  /** Resolves when the change has reached the files and Hyprland. */
  send(key: string, value: string) {
    return this.ask({ command: "send", key, value });
  }

  /** Waits until the daemon's data has these values. */
  reaches(data) {
    return eventually(async () => {
      const status = await this.status();
      const wrong = Object.keys(data).filter((key) => status.data[key] !== data[key]);
      if (wrong.length > 0)
        throw new Error(`expected ${JSON.stringify(data)}, got ${JSON.stringify([status.data, status.inputs])}`);
      return status;
    });
  }

  processes() {
    return readdirSync("/proc")
      .filter(
        (entry) =>
          /^\d+$/.test(entry) &&
          readOr(`/proc/${entry}/environ`).split("\0").includes(`HYPRICER_SANDBOX=${this.folder}`),
      )
      .map((pid) => ({ pid: Number(pid), command: readOr(`/proc/${pid}/cmdline`).replaceAll("\0", " ").trim() }));
  }

  daemons() {
    return this.processes().filter(
      ({ command }) =>
        /^\S.*\/live\/daemon( --(?:root|no-install) .*)?$/.test(command) &&
        !/--(?:once|picture-job|study|preview)/.test(command),
    );
  }
}

/** The files of a theme `t` and its profile. `logic` is by tag, each the body of `resolve`. */
export function theme({ template = "", toml = "", registry = "", logic = {}, profile = "", files = {}, lua = false }) {
  const tags = Object.keys(logic);
  const dynamic = tags.length > 0 ? `\n[dynamic]\n${tags.map((tag) => `${tag} = "logic/${tag}.ts"\n`).join("")}` : "";
  const source = (body) =>
    `import { conf, type Context, type Output } from "hypricer";\nexport function resolve(ctx: Context): Output {\n${body}\n}\n`;
  return {
    "catalog/registry/t.toml": registry,
    "profiles/t.toml": `base_theme = "t"\n${profile}`,
    "themes/t/theme.toml": `${toml}\n${dynamic}`,
    [`themes/t/template.${lua ? "lua" : "conf"}`]: `${template}\n`,
    ...Object.fromEntries(tags.map((tag) => [`themes/t/logic/${tag}.ts`, source(logic[tag])])),
    ...files,
  };
}

/** A watcher that has only what `send` gives it. */
export function manual(id: string, fallback = "") {
  return `[watcher.${id}]\nprovider = "poll_cmd"\ncmd = "echo '${fallback}'"\ninterval = 0\ndefault = "${fallback}"\n`;
}
