// Splits a shell command into words, and reports which quote is open at its end. It expands and runs nothing.

interface Word {
  start: number;
  end: number;
  /** Without its quotes. */
  text: string;
  /** True if the shell would pass exactly `text` to the program. */
  literal: boolean;
  /** One of `; & | ( )`, or a line end. */
  operator?: boolean;
  /** The offset of the command inside an unclosed `$(`. */
  substitution?: number;
}

/** `other`: backquotes, `${`, `$((`, `$'` or a comment. */
type Open = "single" | "double" | "substitution" | "other";

export function splitWords(command: string): { words: Word[]; open?: Open } {
  const words: Word[] = [];
  for (let at = 0; at < command.length; ) {
    const character = command.charAt(at);
    if (character === " " || character === "\t") at++;
    else if (character === "#" || command.startsWith("((", at) || /^<<(?!<)/.test(command.slice(at, at + 3)))
      return { words, open: "other" };
    else if (";&|()\n".includes(character))
      words.push({ start: at, end: ++at, text: character, literal: true, operator: true });
    else {
      const { word, open } = readWord(command, at);
      words.push(word);
      if (open) return { words, open };
      at = word.end;
    }
  }
  return { words };
}

function readWord(command: string, start: number): { word: Word; open?: Open } {
  const word: Word = { start, end: command.length, text: "", literal: true };
  let quote: "single" | "double" | undefined;
  for (let at = start; at < command.length; at++) {
    const character = command.charAt(at);
    if (quote === "single") {
      if (character === "'") quote = undefined;
      else word.text += character;
    } else if (character === "\\") {
      const next = command.charAt(++at);
      word.text += quote && !'$`"\\'.includes(next) ? `\\${next}` : next;
    } else if (character === '"') quote = quote ? undefined : "double";
    else if (character === "'" && !quote) quote = "single";
    else if (!quote && " \t;&|()\n".includes(character) && !/[<>]/.test(command.charAt(at - 1))) {
      return { word: { ...word, end: at } };
    } else if (character === "`" || (character === "$" && (quote ? /[({[]/ : /[({[']/).test(command.charAt(at + 1)))) {
      const end = expansionEnd(command, at);
      word.literal = false;
      if (end === undefined) {
        const plain = command.startsWith("$(", at) && command[at + 2] !== "(";
        return { word: { ...word, substitution: at + 2 }, open: plain ? "substitution" : "other" };
      }
      word.text += command.slice(at, end + 1);
      at = end;
    } else {
      if (character === "$" || (!quote && /[*?[{~<>]/.test(character))) word.literal = false;
      word.text += character;
    }
  }
  return { word, open: quote };
}

const CLOSERS: Record<string, string> = { "(": ")", "{": "}", "[": "]", "'": "'", '"': '"', "`": "`" };

/** Returns the index of the last character of the expansion that starts at `start`. */
function expansionEnd(command: string, start: number): number | undefined {
  const first = command[start] === "`" ? start : start + 1;
  const stack = [command.charAt(first)];
  for (let at = first + 1; at < command.length; at++) {
    const character = command.charAt(at);
    const top = stack.at(-1) ?? "";
    if (character === "\\" && (top !== "'" || stack.length === 1)) at++;
    else if (character === CLOSERS[top]) stack.pop();
    else if (top === '"' && character === "(" && command[at - 1] === "$") stack.push("(");
    else if (!"'\"`".includes(top) && (character === top || "'\"`".includes(character))) stack.push(character);
    if (stack.length === 0) return at;
  }
  return undefined;
}
