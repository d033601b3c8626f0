import type { PartialFrame } from '@execscope/core/protocol';
import type { JSX } from 'react';
import { CodeList, type CodeRow } from './CodeList';
import type { Code } from './DebuggerView';
import { useBreakpoints } from './use-breakpoints';

type Line = Code['lines'][number];

function headingsOf({ symbol, source, sourceText }: Line): CodeRow[] {
  const line = source && `${source.file}:${source.line}`;
  return [
    symbol && <strong>{symbol}:</strong>,
    line && <span className="muted">{`${line}  ${sourceText?.trim() ?? ''}`}</span>,
  ].flatMap((content) => (content ? { content } : []));
}

/** Code that is not in memory has no address, and is told apart by its offset in its module. */
function isAt(line: PartialFrame): (frame: PartialFrame) => boolean {
  return ({ address, module, hunk, offset }) =>
    line.address === undefined
      ? module === line.module && hunk === line.hunk && offset === line.offset
      : address === line.address;
}

export function Disassembly({ code: { lines, pc, frames, focus } }: { code: Code }): JSX.Element {
  const breakpoints = useBreakpoints();
  const current = [pc, frames.find(({ module }) => module)?.address ?? pc];
  const rows = lines.flatMap((line): (CodeRow & { at?: PartialFrame })[] => {
    const { label, frame: at, breakAt: spec, words, text, comment } = line;
    const content = (
      <>
        <span className="muted">{label}</span>
        <span className="muted words">{words}</span>
        <span className="instruction">{text}</span>
        <span className="comment">{comment}</span>
      </>
    );
    const breakpoint = breakpoints.markAt(spec, isAt(at));
    const isCurrent = at.address !== undefined && current.includes(at.address);
    return [...headingsOf(line), { content, at, spec, breakpoint, isCurrent }];
  });
  if (rows.length === 0) return <p className="empty">There are no instructions to show.</p>;
  return (
    <CodeList
      label="Disassembly"
      count={rows.length}
      rowAt={(index) => rows[index] ?? { content: null }}
      focus={rows.findIndex(({ at }) => at && isAt(at)(focus))}
      focusKey={JSON.stringify(focus)}
      onToggle={(index) => {
        const { spec, at } = rows[index] ?? {};
        if (spec && at) breakpoints.toggle(spec, isAt(at));
      }}
    />
  );
}
