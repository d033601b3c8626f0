import { spawnSync } from 'node:child_process';

export const QEMU = 'qemu-m68k';
export const OBJDUMP = 'm68k-linux-gnu-objdump';
const DEBIAN_PACKAGES = { [QEMU]: 'qemu-user', [OBJDUMP]: 'binutils-m68k-linux-gnu' };

/** Returns a line for each tool that cannot be run. */
export function missingTools(): string[] {
  return Object.entries(DEBIAN_PACKAGES)
    .filter(([tool]) => spawnSync(tool, ['--version']).status !== 0)
    .map(([tool, name]) => `${tool} is missing. On Debian or Ubuntu: apt-get install ${name}`);
}
