/**
 * The first click of a double click may open a pane under the pointer. The second then still counts
 * for the row, and must not press whatever is there now.
 */
export function claimSecondClick(row: Element, onDoubleClick: () => void): void {
  const listeners = new AbortController();
  const options = { capture: true, signal: listeners.signal };
  const claim = (event: MouseEvent): void => {
    if (event.detail !== 2 || event.composedPath().includes(row)) {
      listeners.abort();
      return;
    }
    event.preventDefault();
    event.stopPropagation();
    if (event.type !== 'dblclick') return;
    listeners.abort();
    onDoubleClick();
  };
  for (const type of ['mousedown', 'click', 'dblclick'] as const)
    window.addEventListener(type, claim, options);
}
