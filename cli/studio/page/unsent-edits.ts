// Tracks the edits that the server does not have yet, so that a button such as Apply can include them.

import { computed, type ReadonlySignal, signal } from "@preact/signals";
import { type Context, createContext } from "preact";
import { useContext, useLayoutEffect } from "preact/hooks";

/** False around the controls that change only the preview, and no setting. */
export const EditsSettings: Context<boolean> = createContext(true);

const fieldsWithTypedText = signal(0);
/** Each resolves to true if the server accepts the edit. */
const editsBeingSent = signal<Array<Promise<boolean>>>([]);

export const hasUnsentEdits: ReadonlySignal<boolean> = computed(
  () => fieldsWithTypedText.value + editsBeingSent.value.length > 0,
);

/** Counts a field as an unsent edit while `hasTypedText` is true. */
export function useTypedTextTracking(hasTypedText: boolean): void {
  const counts = useContext(EditsSettings) && hasTypedText;
  useLayoutEffect(() => {
    if (!counts) return undefined;
    fieldsWithTypedText.value++;
    return () => void fieldsWithTypedText.value--;
  }, [counts]);
}

export function trackEdit(edit: Promise<boolean>): void {
  editsBeingSent.value = [...editsBeingSent.value, edit];
  void edit.finally(() => {
    editsBeingSent.value = editsBeingSent.value.filter((other) => other !== edit);
  });
}

/** Submits the text that is being typed, and waits for all edits. Returns false if the server rejects one. */
export async function finishEdits(): Promise<boolean> {
  const field = document.activeElement;
  if (fieldsWithTypedText.value > 0 && field instanceof HTMLInputElement) {
    // A field submits its text when it loses the focus.
    field.blur();
    field.focus();
  }
  return (await Promise.all(editsBeingSent.value)).every(Boolean);
}
