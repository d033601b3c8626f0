/**
 * Brings objdump's MIT syntax and our Motorola syntax to one spelling, in which they must agree.
 */
import { signExtend, type Size } from '../../src/cpu/instruction';
import { REGISTER, type RegisterName } from '../../src/cpu/registers';

const REGISTER_NAMES = Object.keys(REGISTER);

function unsigned(digits: string, prefix = ''): string {
  return String(BigInt.asUintN(32, BigInt(prefix + digits)));
}

function expandRange(_: string, first: RegisterName, last: RegisterName): string {
  return REGISTER_NAMES.slice(REGISTER[first], REGISTER[last] + 1).join('/');
}

/** Numbers become unsigned decimals, and immediates are cut to the operation's size. */
function common(name: string, operands: string, immediateSize: Size): string {
  const text = operands
    .replace(/\bsp\b/g, 'a7')
    .replace(/([ad]\d)-([ad]\d)/g, expandRange)
    .replace(/(?:\$|0x)(\w+)/g, (_, digits: string) => unsigned(digits, '0x'))
    .replace(/#(-?\d+)/g, (_, digits: string) => String(signExtend(Number(digits), immediateSize)))
    .replace(/-\d+/g, (digits) => unsigned(digits));
  return `${name} ${text}`.trimEnd();
}

/**
 * Converts `(bd,index)` after a base, and perhaps `(od,index)` after that. Both are in bare
 * hexadecimal.
 */
function indexed(_: string, base = '', inner: string, outer?: string): string {
  const parts = (text: string): [string, string] => {
    const [displacement = '', index = ''] = text.replace('0x', '').split(',');
    return [`$${displacement}`, index.replace(':', '.').replace(':', '*')];
  };
  const list = (...items: string[]): string => items.filter(Boolean).join(',');
  const [displacement, index] = parts(inner);
  const first = list(displacement, base === 'zpc' ? '' : base, index);
  if (outer === undefined) return `(${first})`;
  const [last, postindex] = parts(outer);
  return `(${list(`[${first}]`, postindex, last === '$0' ? '' : last)})`;
}

/** objdump writes `d16(An)` and a full word without an index alike, but in different bases. */
export function fromObjdump(line: string, size: Size, hasFullWord: readonly boolean[]): string {
  const [name = '', operands = ''] = line.split(' ');
  const full = [...hasFullWord];
  const text = operands
    .replaceAll('%', '')
    .replace(/\bfp\b/g, 'a6')
    .replace(/@\((d\d)\)(?=,|$)/g, (whole, register) =>
      /^cas2/.test(name) ? `(${register})` : whole,
    )
    .replace(
      /(a\d|sp|z?pc)?@\(([^)]*)\)(?:@\(([^)]*)\))?/g,
      (...match: [string, string, string]) =>
        full.shift() ? indexed(...(match.slice(0, 4) as typeof match)) : `${match[2]}(${match[1]})`,
    )
    .replace(/(\w+)@-/g, '-($1)')
    .replace(/(\w+)@/g, '($1)');
  return common(name, text, size);
}

export function fromOurs(line: string, size: Size): string {
  const [name = '', operands = ''] = line.split(' ');
  const text = operands
    .replace(/\$(\w+)\.w/g, (_, digits: string) => String(signExtend(parseInt(digits, 16), 2)))
    // A width of 32 is encoded as 0, which is what objdump shows.
    .replace(/:32}/, ':0}')
    .replace(/[{:]/g, ',')
    .replace('}', '');
  return common(name.replace('.', ''), text, size);
}

const REAL = /#(?:0e)?(-?(?:\d[\d.]*(?:e[-+]?\d+)?|inf|nan|\$\w+))/;

/** objdump shows a real number as a double with six digits, and cannot show a packed one. */
function roughly(line: string): string {
  if (!/^f\w+?\.?[sdxp] #/.test(line) || line.startsWith('fmovecr')) return line;
  return line.replace(REAL, (_, digits: string) => {
    const value = Number(digits);
    const isShown = !/p #/.test(line) && Math.abs(value) > 1e-30 && Math.abs(value) < 1e30;
    return `real${isShown ? value.toPrecision(6).replaceAll('-', 'm') : ''}`;
  });
}

function expandFpuRange(_: string, first: string, last: string): string {
  const count = Number(last) - Number(first) + 1;
  return Array.from({ length: count }, (_, n) => `fp${Number(first) + n}`).join('/');
}

/** Settles what the two write differently for the FPU alone. The result has our line first. */
export function inOneFpuSyntax(ours: string, theirs: string): [string, string] {
  const common = (line: string): string =>
    roughly(line.replaceAll('%', ''))
      .replace(/fp(\d)-fp(\d)/g, expandFpuRange)
      .replace(/\{#?(.*)\}/, ',$1')
      .replace(/^fmovem(\.?l)/, 'fmove$1');
  return [
    common(ours).replace(/^(fb\w+)\.w/, '$1'),
    common(theirs).replace(/(fp\w\w+\/)+fp\w\w+/, (list) => list.split('/').reverse().join('/')),
  ];
}
