import { hex, type StackFrame } from '@execscope/core/protocol';
import type { JSX } from 'react';
import { CodeList, type CodeRow } from './CodeList';
import type { Code } from './DebuggerView';
import { useBreakpoints } from './use-breakpoints';

type Line = Code['lines'][number];

function headingsOf({ symbol, source, sourceText }: Line): CodeRow[] {
  const place = source && `${source.file}:${source.line}`;
  return [
    symbol && <strong>{symbol}:</strong>,
    place && <span className="muted">{`${place}  ${sourceText?.trim() ?? ''}`}</span>,
  ].flatMap((content) => (content ? { content } : []));
}

export function Disassembly({ code: { lines, pc, frames, focus } }: { code: Code }): JSX.Element {
  const breakpoints = useBreakpoints();
  const current = [pc, frames.find(({ module }) => module)?.address];
  const at = (address: number | undefined) => (frame: StackFrame) => frame.address === address;
  const rows = lines.flatMap((line): (CodeRow & { address?: number })[] => {
    const { address, words, text, comment } = line;
    const content = (
      <>
        <span className="muted">{hex(address)}</span>
        <span className="muted words">{words}</span>
        <span className="instruction">{text}</span>
        <span className="comment">{comment}</span>
      </>
    );
    const place = hex(address);
    const hasBreakpoint = breakpoints.has(place, at(address));
    const isCurrent = current.includes(address);
    return [...headingsOf(line), { content, address, place, hasBreakpoint, isCurrent }];
  });
  return (
    <CodeList
      label="Disassembly"
      count={rows.length}
      rowAt={(index) => rows[index] ?? { content: null }}
      focus={rows.findIndex(({ address }) => address === focus.address)}
      focusKey={focus.address}
      onToggle={(index) => {
        const { place, address } = rows[index] ?? {};
        if (place) breakpoints.toggle(place, at(address));
      }}
    />
  );
}
