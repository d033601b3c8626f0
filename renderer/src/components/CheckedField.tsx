import { type JSX, useEffect, useId, useRef, useState } from 'react';

interface Props {
  readonly label: string;
  readonly name: string;
  readonly initial?: string;
  /** Returns a sentence on what is wrong with the text, or an empty string. */
  readonly problemWith: (text: string) => string;
}

/**
 * Shows a dialog's field. A bad value blocks the form, with our message in place of the browser's.
 */
export function CheckedField({ label, name, initial = '', problemWith }: Props): JSX.Element {
  const field = useRef<HTMLInputElement>(null);
  const id = useId();
  const [text, setText] = useState(initial);
  const [wasRefused, setWasRefused] = useState(false);
  const problem = problemWith(text.trim());
  const isShown = wasRefused && problem !== '';
  useEffect(() => field.current?.setCustomValidity(problem), [problem]);
  return (
    <div className="checked-field">
      <label>
        {label}
        <input
          ref={field}
          name={name}
          autoComplete="off"
          spellCheck={false}
          aria-invalid={isShown}
          aria-describedby={isShown ? id : undefined}
          value={text}
          onChange={({ target }) => setText(target.value)}
          onInvalid={(event) => {
            event.preventDefault();
            event.currentTarget.focus();
            setWasRefused(true);
          }}
        />
      </label>
      {isShown && (
        <p id={id} className="bad" role="alert">
          {problem}
        </p>
      )}
    </div>
  );
}

/** Checks for a whole number. `what` begins the sentence that gives the range. */
export function wholeNumber(what: string, min: number, max: number): Props['problemWith'] {
  return (text) =>
    /^[+-]?\d+$/.test(text) && Number(text) >= min && Number(text) <= max
      ? ''
      : `${what} is a whole number from ${min} to ${max}.`;
}
