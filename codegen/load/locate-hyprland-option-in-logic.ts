/** Finds where logic sets an option: at the value if it is a string literal, and otherwise at the option's last key. */
export function findOptionInLogic(
  code: string,
  option: string,
  value: string,
  fromLine = 1,
): { line: number; column: number } | undefined {
  const start = code.split("\n", fromLine - 1).join("\n").length;
  const find = (pattern: string, from: number): number | undefined => {
    const at = code.slice(from).search(new RegExp(pattern));
    return at < 0 ? undefined : from + at;
  };
  // Many options share their last key, so each key is searched for after its parent.
  const key = (from: number): number | undefined =>
    option
      .split(/[:.]/)
      .map((name) => String.raw`\b${RegExp.escape(name)}\b["']?\s*[:,}.=]`)
      .reduce<number | undefined>(
        (at, pattern, index, all) => find(pattern, at ?? from) ?? (index < all.length - 1 ? at : undefined),
        from,
      );
  const named = key(start) ?? key(0);
  const literal = `["'\`]${RegExp.escape(value.replace(/^"|"$/g, ""))}["'\`]`;
  const at = find(literal, named ?? 0) ?? named;
  if (at === undefined) return undefined;
  const lines = code.slice(0, at).split("\n");
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}
