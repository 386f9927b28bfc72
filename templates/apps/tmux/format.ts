import { toFullWidth } from "../../../runtime/languages/shell/quote.ts";
import type { Escape } from "../../../runtime/outputs/render/apps/escapes.ts";
import { shellStyleWord } from "../../../runtime/outputs/render/apps/escapes.ts";
import type { AppFormatRules } from "../../../runtime/outputs/render/apps/format-rules.ts";
import { VALUE_MARKER } from "../../../runtime/outputs/render/apps/statement-readers.ts";
import { isInShellCommand, removeClosedBrackets, tmuxStatements } from "./statements.ts";

/** An invisible character that stops the characters on each side of it from being read together. */
const JOINER = "\u2060";
const AFTER_EXPANSION_SIGN = new RegExp(`[#$]${VALUE_MARKER}*$`);

/** tmux may expand a format any number of times, so `##` is not enough. A number or a colour keeps its `#`. */
const tmuxText: Escape = (text, statement) => {
  const nested = /#[{[]/.test(removeClosedBrackets(statement.text));
  const safe = toFullWidth(text, nested ? /#(?![\da-f]{6})|[,:;(){}[\]]/gi : /#(?![\d ]|[\da-f]{6})/gi);
  return AFTER_EXPANSION_SIGN.test(statement.text) ? JOINER + safe : safe;
};

/** For a format that tmux also passes to strftime. */
const tmuxTimeText: Escape = (text, statement) => tmuxText(text, statement).replaceAll("%", "%%");

/** For an argument that tmux would read as a flag if it started with a hyphen. */
function tmuxArgument(inner: Escape): Escape {
  return (text, statement) => inner(text, statement).replace(/^-/, `${JOINER}-`);
}

const tmuxOption = (names: string): RegExp =>
  new RegExp(String.raw`^set(?:w|-option|-window-option)? (?:-[a-zA-Z]*t \S+ |-[a-zA-Z]+ )*(?:${names}) \S*$`);
const TMUX_TIME_OPTIONS = String.raw`status-(?:left|right|format\S*)|(?:window-status|pane-border)\S*-format|set-titles-string`;
const TMUX_TEXT_OPTIONS = String.raw`@[\w-]+|(?:status|window-status|pane-border)[\w-]*|[\w-]+-(?:format|style|colour)`;

export const rules: AppFormatRules = {
  detect: { word: "tmux", files: /\.(?:conf|tmuxtheme|theme)(?:\.local)?$|^[^.]+$|\.tmux$/ },
  syntax: "plain",
  read: tmuxStatements,
  quote: shellStyleWord,
  places: [
    [{ test: isInShellCommand }, "code"],
    [/^source(?:-file)? (?:-q )?\S*\/[\w.-]*$/, "name"],
    [tmuxOption(String.raw`@plugin|@tpm\S*`), "code"],
    [tmuxOption(TMUX_TIME_OPTIONS), tmuxTimeText],
    [tmuxOption(TMUX_TEXT_OPTIONS), tmuxText],
    [/^display(?:-message)? \S*$/, tmuxArgument(tmuxTimeText)],
    [/^rename(?:w|-window|-session)? \S*$/, tmuxArgument(tmuxText)],
  ],
};
