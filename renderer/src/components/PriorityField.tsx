import type { JSX } from 'react';
import { CheckedField, wholeNumber } from './CheckedField';

const [LOWEST, HIGHEST] = [-128, 127];

/** Shows a priority field in a dialog, whose form gets it as `value`. */
export function PriorityField({ value }: { value: number }): JSX.Element {
  return (
    <CheckedField
      label={`From ${LOWEST} to ${HIGHEST}`}
      name="value"
      initial={String(value)}
      problemWith={wholeNumber('A priority', LOWEST, HIGHEST)}
    />
  );
}
