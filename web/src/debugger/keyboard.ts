// Which presses of a key are the debugger's.

const SCROLLING = ["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown", "PageUp", "PageDown"];

export function isForDebugger(event: KeyboardEvent): boolean {
  const { key, target } = event;
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return false;
  if (!(target instanceof Element) || target.closest("input, textarea, select, dialog, .editor"))
    return false;
  if (key === " ") return !target.closest("button, summary");
  if (SCROLLING.includes(key)) return !target.closest(".frame, .problems");
  // There is nothing to quit to.
  return key === "Escape" || (key.length === 1 && key !== "q");
}
