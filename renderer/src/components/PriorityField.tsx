import type { JSX } from 'react';

/** For a dialog, whose form gets it as `value`. */
export function PriorityField({ value }: { value: number }): JSX.Element {
  return (
    <label>
      From -128 to 127
      <input name="value" type="number" required min={-128} max={127} defaultValue={value} />
    </label>
  );
}
