// Finds the simple commands of a shell script, including those in `$(…)`. It skips what it does not understand.

import { MAX_DEPTH } from "../../base/size-limits.ts";

/** Literal text, or the source of an expansion such as `$HOME`. */
export type WordPart = { text: string } | { expansion: string };

export interface ScriptWord {
  start: number;
  end: number;
  parts: WordPart[];
  /** Set if the word has no expansion. */
  text?: string;
  /** True if the word is a redirection together with its target, such as `2>/dev/null`. */
  redirection?: boolean;
}

export interface SimpleCommand {
  words: ScriptWord[];
  backquoted: boolean;
}

const REDIRECTION = /\d*(?:<<<|<<-?|&>>?|[<>]&|>>|>\||<>|[<>](?!\())/y;
const PARAMETER = /\$(?:[A-Za-z_]\w*|[\d@*#?$!-])/y;

class Scanner {
  readonly commands: SimpleCommand[] = [];
  readonly comments: Array<[start: number, end: number]> = [];
  private at = 0;
  private depth = 0;
  private backquoted = false;
  private hereEnds: string[] = [];

  constructor(private readonly text: string) {
    this.list();
  }

  /** Reads commands up to the end, or up to the `closer` of a substitution. */
  private list(closer?: string): void {
    const { text } = this;
    let words: ScriptWord[] = [];
    let groups = 0;
    const finish = (): void => {
      if (words.length > 0) this.commands.push({ words, backquoted: this.backquoted });
      words = [];
    };
    while (this.at < text.length && !(text[this.at] === closer && (closer === "`" || groups === 0))) {
      const character = text.charAt(this.at);
      const redirection = this.match(REDIRECTION);
      if (redirection) words.push(this.redirection(redirection));
      else if (text.startsWith("\\\n", this.at)) this.at += 2;
      else if (" \t\r".includes(character)) this.at++;
      else if (character === "#") this.comments.push([this.at, this.skipLine()]);
      else if (text.startsWith("((", this.at)) this.skipBalanced("(", ")");
      else if (";&|()\n".includes(character)) {
        finish();
        groups = Math.max(groups + Number(character === "(") - Number(character === ")"), 0);
        this.at++;
        if (character === "\n") this.skipHereDocuments();
      } else if (character === "`" && this.backquoted) break;
      else {
        const word = this.word();
        // Beyond the nesting limit, a character may start no word, so skip it.
        if (word.end > word.start) words.push(word);
        else this.at++;
      }
    }
    finish();
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text)?.[0];
  }

  private skipLine(): number {
    const end = this.text.indexOf("\n", this.at);
    this.at = end < 0 ? this.text.length : end;
    return this.at;
  }

  private skipBalanced(open: string, close: string): void {
    let depth = 0;
    do depth += Number(this.text[this.at] === open) - Number(this.text[this.at] === close);
    while (++this.at < this.text.length && depth > 0);
  }

  private skipHereDocuments(): void {
    for (const end of this.hereEnds.splice(0)) {
      for (let done = false; !done && this.at < this.text.length; this.at++)
        done = this.text.slice(this.at, this.skipLine()).trim() === end;
    }
  }

  private redirection(operator: string): ScriptWord {
    const start = this.at;
    this.at += operator.length;
    while (/[ \t]/.test(this.text.charAt(this.at))) this.at++;
    const target = this.word();
    if (/(?<!<)<<-?$/.test(operator)) this.hereEnds.push(target.text ?? "");
    return { start, end: this.at, parts: [], redirection: true };
  }

  private word(): ScriptWord {
    const { text } = this;
    const start = this.at;
    const parts: WordPart[] = [];
    const add = (literal: string): void => {
      const last = parts.at(-1);
      if (last && "text" in last) last.text += literal;
      else parts.push({ text: literal });
    };
    let quoted = false;
    while (this.at < text.length) {
      const [from, character, next] = [this.at, text.charAt(this.at), text.charAt(this.at + 1)];
      const ends =
        " \t\r;&|()\n<>".includes(character) && !(from === start && next === "(" && "<>".includes(character));
      if ((character === "`" && this.backquoted) || (!quoted && ends)) break;
      if (this.expansion(quoted)) parts.push({ expansion: text.slice(from, this.at) });
      else if (character === "\\") {
        if (next !== "\n") add(quoted && !'$`"\\'.includes(next) ? `\\${next}` : next);
        this.at += 2;
      } else if (character === "'" && !quoted) {
        const end = text.indexOf("'", from + 1);
        this.at = end < 0 ? text.length : end + 1;
        if (end < 0) parts.push({ expansion: "'" });
        else add(text.slice(from + 1, end));
      } else {
        if (character === '"') quoted = !quoted;
        else if (character === "~" && from === start && /^[/\s;]?$/.test(next)) parts.push({ expansion: "$HOME" });
        else add(character);
        this.at++;
      }
    }
    if (quoted) parts.push({ expansion: '"' });
    const literal = parts.every((part) => "text" in part);
    return { start, end: this.at, parts, text: literal ? parts.map((part) => part.text).join("") : undefined };
  }

  /** If an expansion starts here, moves past it and returns true. */
  private expansion(quoted: boolean): boolean {
    const opener = this.text.slice(this.at, this.at + 3);
    const parameter = this.match(PARAMETER);
    if (parameter) this.at += parameter.length;
    else if (opener === "$((" || opener.startsWith("${")) {
      this.at++;
      this.skipBalanced(opener.charAt(1), opener[1] === "(" ? ")" : "}");
    } else if (!quoted && opener.startsWith("$'")) this.at += this.match(/\$'(?:\\[\s\S]|[^'\\])*'?/y)?.length ?? 2;
    else if ((quoted ? /^(?:`|\$\()/ : /^(?:`|[$<>]\()/).test(opener) && this.depth < MAX_DEPTH) {
      const [outer, backquote] = [this.backquoted, opener[0] === "`"];
      this.at += backquote ? 1 : 2;
      this.backquoted ||= backquote;
      this.depth++;
      this.list(backquote ? "`" : ")");
      this.depth--;
      this.backquoted = outer;
      if (this.text[this.at] === (backquote ? "`" : ")")) this.at++;
    } else return false;
    return true;
  }
}

/** A command is listed after those inside its words. An unclosed quote is the last expansion of its word. */
export function scanScript(text: string): Pick<Scanner, "commands" | "comments"> {
  return new Scanner(text);
}
