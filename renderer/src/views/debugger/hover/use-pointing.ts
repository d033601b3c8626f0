import { useEffect, useState } from 'react';
import { watchExpression } from '../variables/variables-state';
import { piecesOf } from './expressions';

const REST_MILLISECONDS = 250;

/** A spot is one piece of a line. Lines count from one. */
interface Spot {
  readonly line: number;
  readonly piece: number;
}

export interface Pointing {
  readonly pointed: Spot | null;
  /** Says where the mouse is. It points there once it has rested for a moment. */
  readonly rest: (spot: Spot | null) => void;
  /** Takes a key that was pressed on a line, and says whether it has used it. */
  readonly press: (key: string, line: number) => boolean;
}

/** Tracks which expression of the source the mouse, or the left and right keys, point at. */
export function usePointing(lines: readonly string[]): Pointing {
  const [underMouse, setUnderMouse] = useState<Spot | null>(null);
  const [chosen, choose] = useState<(Spot & { text?: string }) | null>(null);
  // A spot means nothing in another file.
  const pointed = chosen && chosen.text === lines[chosen.line - 1] ? chosen : null;

  useEffect(() => {
    if (!underMouse) return undefined;
    const text = lines[underMouse.line - 1];
    const timer = setTimeout(() => choose({ ...underMouse, text }), REST_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [underMouse, lines]);

  function rest(spot: Spot | null): void {
    setUnderMouse(spot);
    choose(null);
  }

  function press(key: string, line: number): boolean {
    const text = lines[line - 1] ?? '';
    const pieces = piecesOf(text);
    const now = pointed?.line === line ? pointed.piece : -1;
    const expression = pieces[now]?.expression;
    if (key === 'Enter' && expression) {
      void watchExpression(expression);
      return true;
    }
    const spots = pieces.flatMap((each, index) => (each.expression ? index : []));
    const piece = {
      ArrowRight: spots.find((each) => each > now) ?? spots[0],
      ArrowLeft: spots.findLast((each) => each < now) ?? spots.at(-1),
    }[key];
    rest(null);
    if (piece !== undefined) choose({ line, piece, text });
    return piece !== undefined;
  }

  return { pointed, rest, press };
}
