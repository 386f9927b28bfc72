// The shortcuts that work anywhere on the page: Ctrl+Z to undo, and `/` to search.

import { isTextField } from "./keep-focus.ts";
import { undoLastChange } from "./pending-changes-bar.tsx";

/** Goes to the view's search field. If it has none, opens the search of the next long menu. */
function startSearch(): boolean {
  const field = document.querySelector<HTMLElement>(".tools .search input");
  field?.focus();
  if (field) return true;
  const buttons = [...document.querySelectorAll<HTMLElement>(".panel .menu > .icon-button")];
  const followsFocus = (button: HTMLElement): boolean =>
    Boolean((document.activeElement?.compareDocumentPosition(button) ?? 0) & Node.DOCUMENT_POSITION_FOLLOWING);
  (buttons.find(followsFocus) ?? buttons.at(-1))?.click();
  return buttons.length > 0;
}

export function handleShortcut(event: KeyboardEvent): void {
  // A text field has its own undo, and the page behind a dialog must not change.
  if (event.defaultPrevented || isTextField(event.target) || document.querySelector("dialog[open]")) return;
  if (event.ctrlKey && !event.shiftKey && event.key === "z") {
    event.preventDefault();
    void undoLastChange();
  }
  if (event.key === "/" && startSearch()) event.preventDefault();
}
