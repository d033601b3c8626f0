import { type Action, hex } from '@execscope/core/protocol';
import { type JSX, useId, useState } from 'react';
import { call } from '../engine/client';
import { CheckedField } from './CheckedField';
import { Dialog } from './Dialog';
import { PriorityField } from './PriorityField';

function problemWithMask(text: string): string {
  return /^(\$|0x)?[\da-f]{1,8}$/i.test(text)
    ? ''
    : 'A mask is up to 8 hexadecimal digits, from $0 to $FFFFFFFF.';
}

/**
 * Shows an action on the selected subject, and its effect. One that takes a value asks for it
 * first.
 */
export function ActionButton({ label, effect, request, input }: Action): JSX.Element {
  const [isAsking, setIsAsking] = useState(false);
  const id = useId();

  function onConfirm(form: FormData): void {
    const typed = (form.get('value') as string).trim();
    const value = input === 'signals' ? parseInt(typed.replace('$', ''), 16) : Number(typed);
    setIsAsking(false);
    void call('act', { ...request, value });
  }

  return (
    <>
      <button
        aria-describedby={id}
        onClick={() => (input ? setIsAsking(true) : void call('act', request))}
      >
        {input ? `${label}…` : label}
      </button>
      <span id={id}>{effect}</span>
      {isAsking && (
        <Dialog
          title={label}
          confirm="OK"
          onConfirm={onConfirm}
          onCancel={() => setIsAsking(false)}
        >
          {input === 'signals' ? (
            <CheckedField
              label="Signal mask, in hexadecimal"
              name="value"
              initial={hex(request.value)}
              problemWith={problemWithMask}
            />
          ) : (
            <PriorityField value={request.value} />
          )}
        </Dialog>
      )}
    </>
  );
}
