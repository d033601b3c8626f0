import type { PartialFrame } from '@execscope/core/protocol';
import { type JSX, useEffect, useState } from 'react';
import { call } from '../../engine/client';
import { useStatus } from '../../engine/hooks';
import { CodeList } from './CodeList';
import type { Code } from './DebuggerView';
import { SourceLine } from './hover/SourceLine';
import { usePointing } from './hover/use-pointing';
import { useBreakpoints } from './use-breakpoints';

const NO_LINES: readonly string[] = [];

interface Loaded {
  readonly file: string | undefined;
  readonly files: readonly string[];
  readonly lines: readonly string[] | null;
}

/**
 * Fetches a file's text, and the names of all files. They are fetched again when the code changes.
 */
function useSource(file: string | undefined, modules: string): Loaded | null {
  const [loaded, setLoaded] = useState<Loaded | null>(null);
  const run = useStatus(({ generation, phase }) => `${generation} ${phase}`);
  useEffect(() => {
    void Promise.all([call('sourceFiles'), file ? call('source', file) : null]).then(
      ([files, lines]) => setLoaded({ file, files: files ?? [], lines }),
    );
  }, [file, run, modules]);
  return loaded;
}

export function Source({ code, frame }: { code: Code; frame: number }): JSX.Element {
  const { frames, main, moduleNames } = code;
  const breakpoints = useBreakpoints();
  // Breakpoints can be set in the program while the machine is somewhere that has no source.
  const focus = code.focus.file === undefined && main ? main : code.focus;
  const focusKey = JSON.stringify(focus);
  const [chosen, choose] = useState<{ file: string; while: string } | null>(null);
  const loaded = useSource(
    chosen?.while === focusKey ? chosen.file : focus.file,
    moduleNames.join(),
  );
  const { file, files = [], lines } = loaded ?? {};
  const pointing = usePointing(lines ?? NO_LINES);
  const current = frames.find((each) => each.file !== undefined);
  const specOf = (index: number): string => `${file ?? ''}:${index + 1}`;
  const at = (index: number) => (other: PartialFrame) =>
    other.file === file && other.line === index + 1;

  return (
    <div className="source">
      {files.length > 0 && (
        <select
          aria-label="Source file"
          value={file ?? ''}
          onChange={({ target }) => choose({ file: target.value, while: focusKey })}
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
          focusKey={`${file ?? ''} ${focusKey}`}
          onToggle={(index) => breakpoints.toggle(specOf(index), at(index))}
          onKey={(key, index) => pointing.press(key, index + 1)}
          onBlur={() => pointing.rest(null)}
          rowAt={(index) => ({
            spec: specOf(index),
            breakpoint: breakpoints.markAt(specOf(index), at(index)),
            isCurrent: current && at(index)(current),
            content: (
              <>
                <span className="muted line-number">{index + 1}</span>
                <SourceLine
                  text={lines[index] ?? ''}
                  at={{ frame: { index: frame }, file: file ?? '', line: index + 1 }}
                  pointing={pointing}
                />
              </>
            ),
          })}
        />
      ) : (
        loaded && (
          <p className="empty">
            {file
              ? `${file} was not found. Add its folder under Settings.`
              : 'The code here has no source lines. They come from the debug data of a program.'}
          </p>
        )
      )}
    </div>
  );
}
