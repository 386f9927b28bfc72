import { fail, truncate } from "../../runtime/base/problem.ts";
import { BUN_VERSION } from "../bundled-files.ts";
import { runBun } from "../run-program.ts";

const LIMIT_MS = 900_000;

/** By default a compiled program would load a `.env` and run a `bunfig.toml` preload from wherever it is started. */
export const COMPILE_FLAGS: readonly string[] = [
  "--compile",
  "--no-compile-autoload-dotenv",
  "--no-compile-autoload-bunfig",
];

/** Most of a daemon's code runs rarely, so compiling it to machine code would only use memory. Hot code still is. */
const JIT = "--compile-jit-policy=50";
/**
 * Bytecode that a daemon makes at its start stays in its private memory, but this is read from the binary as needed.
 * Optimising it would double the time of a compile.
 */
const BYTECODE = ["--bytecode", "--format=esm", "--no-optimize-bytecode"];
/**
 * With splitting, a daemon loads the picture decoders and the on-demand inputs only when it needs them. The source map
 * gives the line at which a theme's logic throws.
 */
const DAEMON_FLAGS = [...COMPILE_FLAGS, JIT, ...BYTECODE, "--splitting", "--sourcemap"];

/** A compiled program contains the Bun that compiled it, so that must be the tested version. */
export function requireTestedBun(): void {
  if (Bun.version === BUN_VERSION) return;
  fail(
    "wrong-bun-version",
    `hypricer builds with Bun ${BUN_VERSION}, but this installation has only Bun ${Bun.version}.`,
    "Install hypricer again, with its optional dependencies. In a checkout: bun install --frozen-lockfile",
  );
}

export async function compileDaemon(source: string, outfile: string): Promise<void> {
  const { failure, output } = await runBun(
    ["build", "main.ts", ...DAEMON_FLAGS, "--outfile", outfile],
    source,
    LIMIT_MS,
  );
  if (/ENOSPC|No space/i.test(output))
    fail("disk-full", "The daemon cannot be compiled: the disk is full.", "A build needs about 250 MB.");
  if (failure) fail("compile-failed", `The daemon cannot be compiled: bun ${failure}.`, truncate(output.trim(), 1000));
}
