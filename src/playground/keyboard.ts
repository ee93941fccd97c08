import { type IShortcutService, KeyCode } from "@univerjs/preset-sheets-core";

const CONTROLS = "button, input, select, a[href], [tabindex]";

/** The sheet keeps Tab for its cells. So, as in Excel, F6 moves on to the pane, the buttons above, and the sheet. */
export function cycleFocus(frame: HTMLIFrameElement, focusSheet: () => void): (page: Window) => void {
  const banner = document.querySelector<HTMLElement>(".banner")!;
  const focusFirst = (part: ParentNode): void =>
    [...part.querySelectorAll<HTMLElement>(CONTROLS)]
      .find((control) => control.tabIndex >= 0 && control.getClientRects().length > 0)
      ?.focus();
  let lastInPane: HTMLElement | undefined;
  const focusPane = (): void => {
    lastInPane?.focus();
    if (document.activeElement !== frame) focusFirst(frame.contentDocument!);
  };
  const stops = [focusSheet, focusPane, () => focusFirst(banner)];

  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== "F6") return;
    event.preventDefault();
    event.stopImmediatePropagation();
    const at = document.activeElement === frame ? 1 : banner.contains(document.activeElement) ? 2 : 0;
    if (at === 1) lastInPane = frame.contentDocument!.activeElement as HTMLElement;
    stops[(at + (event.shiftKey ? stops.length - 1 : 1)) % stops.length]();
  };
  const listen = (page: Window): void => page.addEventListener("keydown", onKey, true);
  listen(window);
  return listen;
}

/** Univer suggests functions 300 ms late, so Enter could turn a finished `=B1` into `=BASE(`. As in Excel, Tab alone takes one. */
export function enterAsTyped(shortcuts: IShortcutService): void {
  const register = shortcuts.registerShortcut.bind(shortcuts);
  shortcuts.registerShortcut = (shortcut) => {
    const takesSuggestion = shortcut.id.includes(".search_function.") && shortcut.binding === KeyCode.ENTER;
    return register(takesSuggestion ? { ...shortcut, preconditions: () => false } : shortcut);
  };
}
