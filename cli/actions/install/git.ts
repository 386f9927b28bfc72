// One commit's files, through the user's own git. Nothing is checked out, so no hook, filter or submodule comes into it.

import { join } from "node:path";
import type { Subprocess } from "bun";
import { listIfThere, statIfThere } from "../../../runtime/base/files.ts";
import { clip, fail } from "../../../runtime/base/problem.ts";
import { killWithDescendants } from "../../../runtime/system/processes.ts";
import { pump } from "../../../runtime/system/streams.ts";
import type { Desk } from "./desk.ts";
import { type File, type Files, MOST_BYTES, MOST_FILES, refuseLarge } from "./files.ts";

export interface Wanted {
  url: string;
  /** A branch or a tag; the default branch without one. */
  ref?: string;
  commit?: string;
}

/** A user whose dotfiles are a bare repository may have these set. */
const OF_ANOTHER_REPOSITORY = /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|OBJECT_DIRECTORY|COMMON_DIR|NAMESPACE)$/;
const SETTINGS = [
  "core.hooksPath=/dev/null",
  "protocol.ext.allow=never",
  "fetch.unpackLimit=1",
  "maintenance.auto=false",
  "gc.auto=0",
];
/** The server cannot send one commit alone, or not this one. */
const NEEDS_ALL = /shallow|unadvertised|not our ref|remote ref [\da-f]{40}/;
const KINDS: Record<string, File["kind"]> = { "100755": "program", "120000": "link" };
const LONGEST_LISTING = MOST_FILES * 1024;

interface Ran {
  output: Buffer;
  /** git's own words, if it failed. */
  failure?: string;
}

class Git {
  constructor(
    private readonly folder: string,
    private readonly desk: Desk,
    private readonly progress: (step: string) => void,
  ) {}

  /** It is ended once it has printed or stored more than a theme may be. */
  async run(args: string[], input = "", mostOutput = LONGEST_LISTING): Promise<Ran> {
    const child = this.spawn(args, input);
    const end = (): void => killWithDescendants(child.pid);
    const forget = this.desk.onLeaving(end);
    const pieces: Buffer[] = [];
    let [printed, said, shown] = [0, "", 0];
    const watch = setInterval(() => this.stored() > MOST_BYTES && end(), 50);
    const listening = pump(child.stderr, (bytes) => {
      said = (said + bytes.toString()).slice(-2000);
      const percent = Number([...said.matchAll(/Receiving objects: +(\d+)%/g)].at(-1)?.[1] ?? 0);
      if (percent < shown + 20) return;
      shown = percent;
      this.progress(`Fetching: ${percent}%`);
    });
    for await (const bytes of child.stdout) {
      printed += bytes.length;
      if (printed > mostOutput) end();
      else pieces.push(Buffer.from(bytes));
    }
    const status = await child.exited;
    // An ssh that stays for later connections holds the pipe.
    await Promise.race([listening.done, Bun.sleep(200)]);
    listening.cancel();
    clearInterval(watch);
    forget();
    refuseLarge(printed > mostOutput ? Number.POSITIVE_INFINITY : 0, this.stored());
    return { output: Buffer.concat(pieces), failure: status === 0 ? undefined : complaintIn(said) };
  }

  async output(args: string[], input?: string, mostOutput?: number): Promise<Buffer> {
    const { output, failure } = await this.run(args, input, mostOutput);
    return failure === undefined ? output : fail("TODO", `git ${args[0]} failed.`, failure);
  }

  private spawn(args: string[], input: string): Subprocess<Buffer, "pipe", "pipe"> {
    const git =
      Bun.which("git", { PATH: process.env.PATH }) ??
      fail("TODO", "git is not installed.", "Install it, or name a plain folder.");
    const inherited = Object.entries(process.env).filter(([name]) => !OF_ANOTHER_REPOSITORY.test(name));
    const unattended = process.stdin.isTTY ? {} : { GIT_TERMINAL_PROMPT: "0" };
    return Bun.spawn([git, `--git-dir=${this.folder}`, ...SETTINGS.flatMap((each) => ["-c", each]), ...args], {
      env: { ...Object.fromEntries(inherited), ...unattended, LC_ALL: "C" },
      stdin: Buffer.from(input),
      stdout: "pipe",
      stderr: "pipe",
    });
  }

  /** A pack is one file, and a plain web server's objects are many. */
  private stored(): number {
    const objects = join(this.folder, "objects");
    const files = listIfThere(objects).flatMap((name) =>
      listIfThere(join(objects, name)).map((file) => join(objects, name, file)),
    );
    return files.reduce((sum, file) => sum + (statIfThere(file)?.size ?? 0), 0);
  }
}

function complaintIn(said: string): string {
  const lines = said.split(/[\r\n]/).filter((line) => line.trim() !== "" && !/\d% \(|objects:|Total \d/.test(line));
  return clip(
    lines
      .slice(0, 3)
      .join("\n")
      .replace(/^(?:fatal|error): /gm, ""),
    400,
  );
}

export async function fetchCommit(
  { url, ref, commit: pinned }: Wanted,
  desk: Desk,
  progress: (step: string) => void,
): Promise<{ commit: string; files: Files }> {
  const git = new Git(desk.download(), desk, progress);
  await git.output(["init", "--quiet", "--bare", "--template="]);
  const fetch = ["fetch", "--progress", "--no-tags", "--no-recurse-submodules"];
  const target = pinned ?? ref ?? "HEAD";
  let { failure } = await git.run([...fetch, "--depth=1", "--", url, target]);
  if (failure !== undefined && NEEDS_ALL.test(failure))
    ({ failure } = await git.run([
      ...fetch,
      "--",
      url,
      ...(pinned ? ["refs/heads/*:refs/all/*", "refs/tags/*:refs/tags/*"] : [target]),
    ]));
  if (failure !== undefined) fail("TODO", "git could not fetch the theme.", failure);
  const found = await git.run(["rev-parse", "--verify", "--quiet", `${pinned ?? "FETCH_HEAD"}^{commit}`]);
  const commit = found.output.toString().trim();
  if (!commit)
    fail("TODO", `The repository no longer has the commit ${target}.`, "`hypricer update` takes its newest.");
  return { commit, files: await filesOf(git, commit) };
}

async function filesOf(git: Git, commit: string): Promise<Files> {
  const listing = await git.output(["ls-tree", "-r", "-t", "-l", "-z", commit]);
  const blobs = listing
    .toString()
    .split("\0")
    .flatMap((line) => {
      const [, mode = "", id = "", size, path] = /^(\d+) blob (\w+) +(\d+)\t(.*)$/s.exec(line) ?? [];
      return path === undefined ? [] : [{ kind: KINDS[mode] ?? "plain", id, size: Number(size), path }];
    });
  const total = blobs.reduce((sum, { size }) => sum + size, 0);
  refuseLarge(blobs.length, total);
  const all = await git.output(
    ["cat-file", "--batch="],
    blobs.map(({ id }) => `${id}\n`).join(""),
    total + 2 * blobs.length,
  );
  const files: Files = new Map();
  // Each has a line break before it and after it.
  let at = 0;
  for (const { kind, size, path } of blobs) {
    files.set(path, { kind, bytes: all.subarray(at + 1, at + 1 + size) });
    at += size + 2;
  }
  return files;
}
