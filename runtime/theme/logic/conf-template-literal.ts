/** The result of `conf`: hyprlang text whose values are escaped later, when their position is known. */
export class Conf {
  constructor(
    /** The author's text, with one more entry than `values`. */
    readonly texts: readonly string[],
    readonly values: readonly string[],
  ) {}
}

export type ConfValue = string | number | boolean | Conf | readonly Conf[];

/**
 * Builds config text in which every `${value}` is escaped, so it cannot add a line, a comment or a command. Another
 * `conf` is inserted as config, and a list of them is inserted one per line.
 */
export function conf(strings: TemplateStringsArray, ...given: ConfValue[]): Conf {
  const texts = [strings[0] ?? strings.raw[0] ?? ""];
  const values: string[] = [];
  const write = (text: string): void => void texts.push(`${texts.pop()}${text}`);
  const add = (value: string): void => {
    values.push(value);
    texts.push("");
  };
  for (const [index, value] of given.entries()) {
    const nested = [value].flat();
    if (!nested.every((item) => item instanceof Conf)) add(String(value));
    else {
      for (const [line, inner] of nested.entries()) {
        write(`${line > 0 ? "\n" : ""}${inner.texts[0]}`);
        for (const [at, item] of inner.values.entries()) {
          add(item);
          write(inner.texts[at + 1] ?? "");
        }
      }
    }
    write(strings[index + 1] ?? strings.raw[index + 1] ?? "");
  }
  return new Conf(texts, values);
}
