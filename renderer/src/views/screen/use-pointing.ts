import type { CommandResult } from '@execscope/core/protocol';
import { type DOMAttributes, type MouseEvent, useState } from 'react';
import { call } from '../../engine/client';
import { select } from '../../workspace';
import type { Size } from './paint';
import { pixelAt } from './use-mouse';

export type Target = CommandResult<'objectAt'>;

interface Pointing {
  /** This is the gadget, window or screen under the pointer. */
  readonly target: Target;
  readonly handlers: DOMAttributes<HTMLElement>;
}

/** A click selects what is under the pointer. The guest hears nothing, so it works in the past too. */
export function usePointing(screen: Size): Pointing {
  const [target, setTarget] = useState<Target>(null);
  const [isInside, setIsInside] = useState(false);
  const find = (event: MouseEvent): Promise<Target> => call('objectAt', pixelAt(event, screen));
  return {
    target: isInside ? target : null,
    handlers: {
      onPointerMove: (event) => {
        setIsInside(true);
        void find(event).then(setTarget);
      },
      onPointerLeave: () => setIsInside(false),
      onClick: (event) => void find(event).then((found) => found && select(found.subject)),
    },
  };
}
