import { hex, type Offer } from '@execscope/core/protocol';
import { type JSX, useState } from 'react';
import { call } from '../engine/client';
import { Dialog } from './Dialog';
import { PriorityField } from './PriorityField';

/** An action on the selected thing. One that takes a value asks for it first. */
export function OfferButton({ label, action, input }: Offer): JSX.Element {
  const [isAsking, setIsAsking] = useState(false);

  function onConfirm(form: FormData): void {
    const typed = (form.get('value') as string).trim();
    const value = input === 'signals' ? parseInt(typed.replace('$', ''), 16) : Number(typed);
    setIsAsking(false);
    void call('act', { ...action, value });
  }

  return (
    <>
      <button onClick={() => (input ? setIsAsking(true) : void call('act', action))}>
        {input ? `${label}…` : label}
      </button>
      {isAsking && (
        <Dialog
          title={label}
          confirm="OK"
          onConfirm={onConfirm}
          onCancel={() => setIsAsking(false)}
        >
          {input === 'signals' ? (
            <label>
              Signal mask, in hexadecimal
              <input
                name="value"
                required
                pattern="\s*(\$|0[xX])?[\da-fA-F]{1,8}\s*"
                defaultValue={hex(action.value)}
              />
            </label>
          ) : (
            <PriorityField value={action.value} />
          )}
        </Dialog>
      )}
    </>
  );
}
