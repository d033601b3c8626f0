import { type JSX, type ReactNode, useEffect, useId, useRef } from 'react';

interface Props {
  readonly title: string;
  /** This labels the button that goes ahead. A dialog that only informs has none. */
  readonly confirm?: string;
  readonly onConfirm?: (form: FormData) => void;
  readonly onCancel: () => void;
  readonly children: ReactNode;
}

/** Shows a modal form, which is open for as long as it is rendered. */
export function Dialog({ title, confirm, onConfirm, onCancel, children }: Props): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useEffect(() => {
    const [element, opener] = [dialog.current, document.activeElement];
    element?.showModal();
    return () => {
      element?.close();
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, []);
  return (
    <dialog ref={dialog} aria-labelledby={heading} onCancel={onCancel}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          onConfirm?.(new FormData(event.currentTarget));
        }}
      >
        <h2 id={heading}>{title}</h2>
        {children}
        <div className="buttons">
          <button type="button" onClick={onCancel}>
            {confirm ? 'Cancel' : 'Close'}
          </button>
          {confirm && <button className="primary">{confirm}</button>}
        </div>
      </form>
    </dialog>
  );
}
