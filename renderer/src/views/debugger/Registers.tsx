import { hex } from '@execscope/core/protocol';
import { type JSX, useState } from 'react';
import { showMemory } from '../../workspace';
import type { Code } from './DebuggerView';

const DATA_REGISTERS = 8;
/** These are the flags from bit 4 of the status register down. */
const CONDITION_CODES = ['X', 'N', 'Z', 'V', 'C'];

/** Returns what a value was before the last step, so that what that step changed can stand out. */
function useBeforeStep<T>(value: T, pc: number): T {
  const [seen, setSeen] = useState({ now: value, before: value, pc });
  if (pc !== seen.pc) setSeen({ now: value, before: seen.now, pc });
  return seen.before;
}

export function Registers({ registers, pc, sr }: Code): JSX.Element {
  const before = useBeforeStep(registers, pc);
  const flags = CONDITION_CODES.map((flag, index) => (sr & (0x10 >> index) ? flag : '-'));
  return (
    <dl className="registers" aria-label="Registers">
      {registers.map((value, index) => {
        const isData = index < DATA_REGISTERS;
        return (
          <div
            key={index}
            className={value === before[index] ? undefined : 'changed'}
            style={{ order: (index % DATA_REGISTERS) * 2 + Number(!isData) }}
          >
            <dt>{`${isData ? 'D' : 'A'}${index % DATA_REGISTERS}`}</dt>
            <dd title={isData ? String(value) : 'Show the bytes here'}>
              {isData ? (
                hex(value)
              ) : (
                <button className="link" onClick={() => showMemory(value >>> 0)}>
                  {hex(value)}
                </button>
              )}
            </dd>
          </div>
        );
      })}
      <div>
        <dt>PC</dt>
        <dd>{hex(pc)}</dd>
      </div>
      <div>
        <dt>SR</dt>
        <dd>{`${hex(sr, 4).slice(1)} ${flags.join('')}`}</dd>
      </div>
    </dl>
  );
}

export function FpuRegisters({
  fpu,
  pc,
}: {
  fpu: NonNullable<Code['fpu']>;
  pc: number;
}): JSX.Element {
  const before = useBeforeStep(fpu, pc);
  return (
    <details className="fpu" open>
      <summary>FPU</summary>
      <dl className="registers" aria-label="FPU registers">
        {fpu.map(({ name, value, detail }, index) => (
          <div key={name} className={value === before[index]?.value ? undefined : 'changed'}>
            <dt>{name}</dt>
            <dd title={detail}>{value}</dd>
          </div>
        ))}
      </dl>
    </details>
  );
}
