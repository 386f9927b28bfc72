// When the focused control is removed, such as the button that removes its own row, the focus moves to a control near it.

const CONTROLS = ":is(button, select, input, a[href]):not(:disabled, [tabindex='-1'])";
const REGIONS = "dialog, .panel, .preview-column, footer";

interface FocusedControl {
  element: HTMLElement;
  region: Element;
  /** The region's other controls: first those after it, then those before it, each starting with the nearest. */
  neighbors: HTMLElement[];
  isByKeyboard: boolean;
}

export function isTextField(target: unknown): boolean {
  return target instanceof HTMLInputElement && /^(?:text|search|number)$/.test(target.type);
}

function controlsIn(region: Element): HTMLElement[] {
  return [...region.querySelectorAll<HTMLElement>(CONTROLS)];
}

function describeFocus(element: HTMLElement): FocusedControl | undefined {
  const region = element.closest(REGIONS);
  if (!region) return undefined;
  const controls = controlsIn(region);
  const at = controls.indexOf(element);
  const neighbors = at < 0 ? [] : [...controls.slice(at + 1), ...controls.slice(0, at).reverse()];
  return { element, region, neighbors, isByKeyboard: element.matches(":focus-visible") };
}

/** Text fields are skipped, because Ctrl+Z in one would not undo the removal. */
function focusNeighbor({ region, neighbors, isByKeyboard }: FocusedControl): void {
  [...neighbors, ...controlsIn(region)]
    .find((control) => control.isConnected && !isTextField(control))
    ?.focus({ preventScroll: !isByKeyboard });
}

export function keepFocusAfterRemovals(): void {
  let focused: FocusedControl | undefined;
  document.addEventListener("focusin", ({ target }) => {
    focused = target instanceof HTMLElement ? describeFocus(target) : undefined;
  });
  // A removal may also cause this event. The timer lets the observer below handle that first.
  document.addEventListener("focusout", () =>
    setTimeout(() => {
      if (document.activeElement === document.body) focused = undefined;
    }),
  );
  new MutationObserver(() => {
    if (focused && !focused.element.isConnected && document.activeElement === document.body) focusNeighbor(focused);
  }).observe(document.body, { childList: true, subtree: true });
}
