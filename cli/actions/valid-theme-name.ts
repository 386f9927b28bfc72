// The names that a new theme or profile may have.

import { THEME_NAME_PATTERN } from "../../codegen/load/themes-lock.ts";
import { fail } from "../../runtime/base/problem.ts";

/** `hypricer use` reads these words as directions, so it could never switch to a profile with such a name. */
const RESERVED_NAMES = ["next", "previous"];

/** `hint` says how to give another name. */
export function assertValidName(name: string, kind: string, hint = "Choose another name."): void {
  const refusal = `"${name}" cannot be a ${kind}'s name`;
  if (!THEME_NAME_PATTERN.test(name)) fail("invalid-name", `${refusal}.`, `${hint} Use letters, digits, _ and -.`);
  if (RESERVED_NAMES.includes(name))
    fail("invalid-name", `${refusal}, because \`hypricer use ${name}\` switches to the ${name} profile.`, hint);
}
