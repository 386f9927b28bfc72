// Splits hyprlang into assignments as they are written, with no variable or tag filled in.

import { splitComment, trim } from "../../../runtime/languages/hyprlang/lines.ts";
import { expandOneLineBlock } from "../../../runtime/languages/hyprlang/one-line-blocks.ts";

export interface Statement {
  code: string;
  /** `key` and `value` are empty unless the statement is an assignment. */
  key: string;
  value: string;
  /** The categories that enclose the statement. */
  categories: readonly string[];
  /** The full name: the categories and the key, joined with `:`. */
  name: string;
}

export class StatementReader {
  private categories: readonly string[] = [];

  /** A one-line block has several statements. Lines must be given in order. */
  read(line: string): Statement[] {
    const whole = trim(line).startsWith("#") ? "" : splitComment(line).code;
    return (expandOneLineBlock(whole) ?? [whole]).map(trim).map((code) => {
      const [, key = "", value = ""] = /^([^=]*)=(.*)$/s.exec(code)?.map(trim) ?? [];
      const { categories } = this;
      if (code === "}") this.categories = categories.slice(0, -1);
      else if (key === "" && code.endsWith("{")) this.categories = [...categories, trim(code.slice(0, -1))];
      return { code, key, value, categories, name: key && [...categories, key].join(":") };
    });
  }
}
