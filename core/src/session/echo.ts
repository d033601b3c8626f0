import { decodeLatin1 } from '../abi/memory';
import { dosState } from '../os/dos/state';
import type { Input } from './inputs';
import type { System } from './system';

/**
 * Returns the text that the console echoes for an input. In raw mode the program does the echoing.
 */
export function echoOf({ os, console }: System, input: Input): string {
  if (input.kind === 'text')
    return dosState(os).console.value.isRaw ? '' : decodeLatin1(input.bytes);
  if (input.kind !== 'command') return '';
  const isMidLine = console.value !== '' && !console.value.endsWith('\n');
  const line = `> ${input.command.name} ${input.command.argumentLine}`.trimEnd();
  return `${isMidLine ? '\n' : ''}${line}\n`;
}
