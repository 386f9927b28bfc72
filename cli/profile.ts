import { builtProfile } from "../codegen/build.ts";
import type { Root } from "../codegen/load/root.ts";
import { fail } from "../runtime/base/problem.ts";

export function chosenProfile(root: Root, given: string | undefined): string {
  return (
    given ??
    builtProfile(root.path) ??
    fail("Which profile? None has been built yet.", `Add -p NAME, from: ${root.profiles().join(", ")}.`)
  );
}
