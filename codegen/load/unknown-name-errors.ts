// The errors for an unknown name that several kinds of file can have, each with a suggestion.

import { suggest } from "../../runtime/base/did-you-mean.ts";
import { truncate } from "../../runtime/base/problem.ts";

export type ProblemText = [code: string, message: string, hint: string];

export const LIST_INPUTS_HINT = "`hypricer list inputs` shows them all.";

export function noRoleError(name: string, known: Iterable<string>): ProblemText {
  return ["unknown-role", `The palette has no role "${name}".`, suggest(name, known)];
}

export function noParamError(name: string, known: Iterable<string>, otherwise?: string): ProblemText {
  return ["unknown-param", `The theme has no param "${name}".`, suggest(name, known, otherwise)];
}

export function noFilterError(name: string, known: Iterable<string>): ProblemText {
  return ["unknown-filter", `The filter "${truncate(name, 40)}" is not supported.`, suggest(name, known)];
}

export function noComponentError(name: string, known: Iterable<string>): ProblemText {
  return ["unknown-component", `There is no component "${name}".`, suggest(name, known)];
}

export function notJsonInputError(input: string): ProblemText {
  return [
    "unknown-field",
    `The input ${input} is not JSON, so it has no fields.`,
    'Only a watcher with output = "json" has fields.',
  ];
}
