/** Implements the monitor's print, which evaluates a C expression. */
import { typeName } from '../../debuginfo/type-names';
import { underlying } from '../../debuginfo/types';
import { evaluate } from '../values/expression/evaluate';
import { addressIn } from '../values/pointees';
import { printValue } from '../values/print';
import { targetAt } from '../values/targets';
import { ValueError } from '../values/value';
import { type MonitorCommand, MonitorError } from './command';

const ROOM = 2000;
const FORMAT = /^\/(\w*)\s*/;

export const print: MonitorCommand = {
  name: 'print',
  aliases: ['p'],
  parameter: { kind: 'expression' },
  summary: 'The value of a C expression, in hexadecimal after /x; p is short for print',
  run: ({ system, names: namesNow }, [line = '']) => {
    const [prefix = '', letter] = FORMAT.exec(line) ?? [];
    if (letter !== undefined && letter !== 'x')
      throw new MonitorError(`/${letter} is no format of print. There is only /x`);
    const names = namesNow();
    try {
      const value = evaluate(names, line.slice(prefix.length));
      const { text } = printValue(system, value, {
        format: letter ? 'hex' : 'natural',
        room: ROOM,
      });
      const address = addressIn(system, value);
      const target = address ? targetAt(names.stacks, address).description : null;
      const isPointer = underlying(value.type).kind === 'pointer' || address !== undefined;
      return [
        isPointer ? `(${typeName(value.type)}) ${text}` : text,
        ...(target ? [`  ${target}`] : []),
      ];
    } catch (error) {
      throw error instanceof ValueError ? new MonitorError(error.message) : error;
    }
  },
};
