import type { StackFrame } from '@execscope/core/protocol';
import { type JSX, useEffect, useState } from 'react';
import { call } from '../../engine/client';
import { useStatus } from '../../engine/hooks';
import { CodeList } from './CodeList';
import type { Code } from './DebuggerView';
import { useBreakpoints } from './use-breakpoints';

interface Loaded {
  readonly file: string | undefined;
  readonly files: readonly string[];
  readonly lines: readonly string[] | null;
}

/** A file's text, and the names of all files. They are fetched again when the program changes. */
function useSource(file: string | undefined): Loaded | null {
  const [loaded, setLoaded] = useState<Loaded | null>(null);
  const run = useStatus(({ generation, phase }) => `${generation} ${phase}`);
  useEffect(() => {
    void Promise.all([call('sourceFiles'), file ? call('source', file) : null]).then(
      ([files, lines]) => setLoaded({ file, files: files ?? [], lines }),
    );
  }, [file, run]);
  return loaded;
}

export function Source({ code: { focus, frames } }: { code: Code }): JSX.Element {
  const breakpoints = useBreakpoints();
  const [chosen, choose] = useState<{ file: string; while: number } | null>(null);
  const loaded = useSource(chosen?.while === focus.address ? chosen.file : focus.file);
  const { file, files = [], lines } = loaded ?? {};
  const current = frames.find((frame) => frame.file !== undefined);
  const placeOf = (index: number): string => `${file ?? ''}:${index + 1}`;
  const at = (index: number) => (frame: StackFrame) =>
    frame.file === file && frame.line === index + 1;

  return (
    <div className="source">
      {files.length > 0 && (
        <select
          aria-label="Source file"
          value={file ?? ''}
          onChange={({ target }) => choose({ file: target.value, while: focus.address })}
        >
          {!file && <option value="">Choose a file</option>}
          {files.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      )}
      {lines ? (
        <CodeList
          label="Source"
          count={lines.length}
          focus={file === focus.file ? (focus.line ?? 1) - 1 : 0}
          focusKey={`${file ?? ''} ${focus.address}`}
          onToggle={(index) => breakpoints.toggle(placeOf(index), at(index))}
          rowAt={(index) => ({
            place: placeOf(index),
            hasBreakpoint: breakpoints.has(placeOf(index), at(index)),
            isCurrent: current && at(index)(current),
            content: (
              <>
                <span className="muted line-number">{index + 1}</span>
                <span>{lines[index]}</span>
              </>
            ),
          })}
        />
      ) : (
        loaded && (
          <p className="empty">
            {file
              ? `${file} was not found. Add its folder under Settings.`
              : 'The code here has no source lines. Step into a program that was built with debug data.'}
          </p>
        )
      )}
    </div>
  );
}
