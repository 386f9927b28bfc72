import { clip, fail } from "../../runtime/base/problem.ts";
import { BUN_VERSION } from "../assets.ts";
import { runBun } from "../children.ts";

const LIMIT_MS = 900_000;

/** By default a compiled program would load a `.env` and run a `bunfig.toml` preload from wherever it is started. */
export const COMPILE_FLAGS: readonly string[] = [
  "--compile",
  "--no-compile-autoload-dotenv",
  "--no-compile-autoload-bunfig",
];

/** A daemon runs its code now and then, where machine code would cost memory and gain nothing. A flood still gets it. */
const JIT = "--compile-jit-policy=50";
/** Split, it loads the decoders and the spare inputs only once it needs them. */
const DAEMON_FLAGS = [...COMPILE_FLAGS, JIT, "--splitting"];

/** A compiled program holds the Bun that compiles it. */
export function requireTestedBun(): void {
  if (Bun.version === BUN_VERSION) return;
  fail(
    "TODO",
    `hypricer builds with Bun ${BUN_VERSION}, which this install lacks, and not with Bun ${Bun.version}.`,
    "Install hypricer again, with its optional dependencies. In a checkout: bun install --frozen-lockfile",
  );
}

export async function compile(source: string, outfile: string): Promise<void> {
  const { failure, output } = await runBun(
    ["build", "main.ts", ...DAEMON_FLAGS, "--outfile", outfile],
    source,
    LIMIT_MS,
  );
  if (/ENOSPC|No space/i.test(output))
    fail("TODO", "The daemon cannot be compiled: the disk is full.", "A build needs about 250 MB.");
  if (failure) fail("TODO", `The daemon cannot be compiled: bun ${failure}.`, clip(output.trim(), 1000));
}
