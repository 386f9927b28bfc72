// Fetches the files of one commit with the user's own git. Nothing is checked out, so no hook, filter or submodule
// runs.

import { join } from "node:path";
import type { Subprocess } from "bun";
import { listIfThere, statIfThere } from "../../../runtime/base/files.ts";
import { fail, truncate } from "../../../runtime/base/problem.ts";
import { findProgram } from "../../../runtime/system/find-program.ts";
import { killWithDescendants } from "../../../runtime/system/processes.ts";
import { readStreamChunks } from "../../../runtime/system/read-stream.ts";
import {
  assertThemeSize,
  MAX_THEME_BYTES,
  MAX_THEME_FILES,
  type ThemeFile,
  type ThemeFiles,
} from "./in-memory-theme-files.ts";
import type { StagingArea } from "./temp-folders.ts";

interface GitSource {
  url: string;
  /** A branch or a tag. Without one, the default branch is used. */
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
/** git prints one of these if the server cannot send this commit alone. */
const NEEDS_ALL = /shallow|unadvertised|not our ref|remote ref [\da-f]{40}/;
const KINDS: Record<string, ThemeFile["kind"]> = { "100755": "program", "120000": "link" };
const MAX_LISTING_BYTES = MAX_THEME_FILES * 1024;

interface GitResult {
  output: Buffer;
  /** git's error message, if it failed. */
  failure?: string;
}

class Git {
  constructor(
    private readonly folder: string,
    private readonly staging: StagingArea,
    private readonly progress: (step: string) => void,
  ) {}

  /** git is killed as soon as it has printed or stored more than the size limit of a theme. */
  async run(args: string[], input = "", mostOutput = MAX_LISTING_BYTES): Promise<GitResult> {
    const child = this.spawn(args, input);
    const end = (): void => killWithDescendants(child.pid);
    const forget = this.staging.onCleanup(end);
    const pieces: Buffer[] = [];
    let [printed, stderr, shown] = [0, "", 0];
    const watch = setInterval(() => this.stored() > MAX_THEME_BYTES && end(), 50);
    const listening = readStreamChunks(child.stderr, (bytes) => {
      stderr = (stderr + bytes.toString()).slice(-2000);
      const percent = Number([...stderr.matchAll(/Receiving objects: +(\d+)%/g)].at(-1)?.[1] ?? 0);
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
    // A background ssh process that waits for later connections keeps the pipe open.
    await Promise.race([listening.done, Bun.sleep(200)]);
    listening.cancel();
    clearInterval(watch);
    forget();
    assertThemeSize(printed > mostOutput ? Number.POSITIVE_INFINITY : 0, this.stored());
    return { output: Buffer.concat(pieces), failure: status === 0 ? undefined : errorMessageIn(stderr) };
  }

  async output(args: string[], input?: string, mostOutput?: number): Promise<Buffer> {
    const { output, failure } = await this.run(args, input, mostOutput);
    return failure === undefined ? output : fail("git-failed", `git ${args[0]} failed.`, failure);
  }

  private spawn(args: string[], input: string): Subprocess<Buffer, "pipe", "pipe"> {
    const git =
      findProgram("git") ?? fail("git-not-installed", "git is not installed.", "Install it, or name a plain folder.");
    const inherited = Object.entries(process.env).filter(([name]) => !OF_ANOTHER_REPOSITORY.test(name));
    const unattended = process.stdin.isTTY ? {} : { GIT_TERMINAL_PROMPT: "0" };
    return Bun.spawn([git, `--git-dir=${this.folder}`, ...SETTINGS.flatMap((each) => ["-c", each]), ...args], {
      env: { ...Object.fromEntries(inherited), ...unattended, LC_ALL: "C" },
      stdin: Buffer.from(input),
      stdout: "pipe",
      stderr: "pipe",
    });
  }

  /** Returns the size of what has been fetched: one pack file, or many objects from a plain web server. */
  private stored(): number {
    const objects = join(this.folder, "objects");
    const files = listIfThere(objects).flatMap((name) =>
      listIfThere(join(objects, name)).map((file) => join(objects, name, file)),
    );
    return files.reduce((sum, file) => sum + (statIfThere(file)?.size ?? 0), 0);
  }
}

function errorMessageIn(stderr: string): string {
  const lines = stderr.split(/[\r\n]/).filter((line) => line.trim() !== "" && !/\d% \(|objects:|Total \d/.test(line));
  const message = lines.slice(0, 3).join("\n");
  return truncate(message.replace(/^(?:fatal|error): /gm, ""), 400);
}

export async function fetchCommit(
  { url, ref, commit: pinned }: GitSource,
  staging: StagingArea,
  progress: (step: string) => void,
): Promise<{ commit: string; files: ThemeFiles }> {
  const git = new Git(staging.download(), staging, progress);
  await git.output(["init", "--quiet", "--bare", "--template="]);
  const fetch = ["fetch", "--progress", "--no-tags", "--no-recurse-submodules"];
  const target = pinned ?? ref ?? "HEAD";
  let { failure } = await git.run([...fetch, "--depth=1", "--", url, target]);
  if (failure !== undefined && NEEDS_ALL.test(failure)) {
    const refs = pinned ? ["refs/heads/*:refs/all/*", "refs/tags/*:refs/tags/*"] : [target];
    ({ failure } = await git.run([...fetch, "--", url, ...refs]));
  }
  if (failure !== undefined) fail("git-failed", "git could not fetch the theme.", failure);
  const found = await git.run(["rev-parse", "--verify", "--quiet", `${pinned ?? "FETCH_HEAD"}^{commit}`]);
  const commit = found.output.toString().trim();
  const hint = "`hypricer update` installs the newest one.";
  if (!commit) fail("commit-not-found", `The repository no longer has the commit ${target}.`, hint);
  return { commit, files: await filesOf(git, commit) };
}

async function filesOf(git: Git, commit: string): Promise<ThemeFiles> {
  const listing = await git.output(["ls-tree", "-r", "-t", "-l", "-z", commit]);
  const lines = listing.toString().split("\0");
  const blobs = lines.flatMap((line) => {
    const [, mode = "", id = "", size, path] = /^(\d+) blob (\w+) +(\d+)\t(.*)$/s.exec(line) ?? [];
    return path === undefined ? [] : [{ kind: KINDS[mode] ?? "plain", id, size: Number(size), path }];
  });
  const total = blobs.reduce((sum, { size }) => sum + size, 0);
  assertThemeSize(blobs.length, total);
  const ids = blobs.map(({ id }) => `${id}\n`).join("");
  const all = await git.output(["cat-file", "--batch="], ids, total + 2 * blobs.length);
  const files: ThemeFiles = new Map();
  // git prints a line break before and after each file.
  let at = 0;
  for (const { kind, size, path } of blobs) {
    files.set(path, { kind, bytes: all.subarray(at + 1, at + 1 + size) });
    at += size + 2;
  }
  return files;
}
