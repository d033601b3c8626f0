import type { PanelArgs } from '@execscope/core/protocol';
import { type JSX, useLayoutEffect, useRef } from 'react';
import { watchExpression } from '../variables/variables-state';
import { piecesOf } from './expressions';
import type { Pointing } from './use-pointing';
import { ValueTooltip } from './ValueTooltip';

type Query = PanelArgs<'hover'>;

interface Props {
  readonly text: string;
  readonly at: Omit<Query, 'expression'>;
  readonly pointing: Pointing;
}

/** Shows a line of source whose names give their values when they are pointed at. */
export function SourceLine({ text, at, pointing }: Props): JSX.Element {
  const { line } = at;
  const { pointed, rest } = pointing;
  return (
    <span>
      {piecesOf(text).map(({ text, expression }, piece) =>
        expression === undefined ? (
          text
        ) : (
          <Expression
            key={piece}
            text={text}
            query={{ ...at, expression }}
            isPointed={pointed?.line === line && pointed.piece === piece}
            onHover={(isInside) => rest(isInside ? { line, piece } : null)}
          />
        ),
      )}
    </span>
  );
}

interface ExpressionProps {
  readonly text: string;
  readonly query: Query;
  readonly isPointed: boolean;
  readonly onHover: (isInside: boolean) => void;
}

function Expression({ text, query, isPointed, onHover }: ExpressionProps): JSX.Element {
  const span = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    if (isPointed) span.current?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [isPointed]);
  return (
    <span
      ref={span}
      className={isPointed ? 'pointed' : undefined}
      onMouseEnter={() => onHover(true)}
      onMouseLeave={() => onHover(false)}
      onDoubleClick={() => void watchExpression(query.expression)}
    >
      {text}
      {isPointed && <ValueTooltip query={query} anchor={span} />}
    </span>
  );
}
