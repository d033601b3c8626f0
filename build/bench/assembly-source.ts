/** Makes a long 68000 source, with labels, expressions, branches to optimise and data. */

/** The assembled code ends with these four characters. */
export const LAST_LONG = 'DONE';

function routine(n: number): string[] {
  const [data, address] = [`d${2 + (n % 6)}`, `a${2 + (n % 4)}`];
  return [
    `; Routine ${n} sums its table.`,
    `SIZE${n}\tequ\t${1 + (n % 50)}*4`,
    `routine${n}:`,
    `\tmovem.l\t${data}/${address},-(sp)`,
    `\tlea\ttable${n}(pc),${address}`,
    `\tmove.l\t#${n * 77},${data}`,
    `\tmoveq\t#SIZE${n}/4-1,d1`,
    `.loop\tadd.w\t${(n % 16) * 2}(${address}),${data}`,
    `\tcmp.l\t#SIZE${n}<<8,${data}`,
    `\tbhi\t.done`,
    `\tlsl.l\t#${1 + (n % 8)},${data}`,
    `\tdbra\td1,.loop`,
    `\tbsr\troutine${Math.max(0, n - 1 - (n % 7))}`,
    `.done\tmove.l\t${data},d0`,
    `\tmovem.l\t(sp)+,${data}/${address}`,
    `\trts`,
    `table${n}:\tdc.w\t${n % 1000},$${(n % 4096).toString(16)},SIZE${n}`,
  ];
}

export function assemblySource(length: number): string {
  const lines: string[] = [];
  for (let n = 0; lines.length + routine(n).length < length; n++) lines.push(...routine(n));
  while (lines.length < length - 1) lines.push('\tnop');
  return `${lines.join('\n')}\n\tdc.b\t"${LAST_LONG}"\n`;
}
