/** Tells a program that drives the chips itself, once, that they are not there. */
import { hex } from '../../abi/memory';
import type { AccessFault } from '../../machine/address-space';
import { Cell } from '../../machine/checkpoint';
import { TICKS_PER_SECOND } from '../../machine/clock';
import { CIA_RANGE, CUSTOM_RANGE } from '../../machine/custom-registers';
import type { AddressRange } from '../../machine/device-map';
import type { TrapObserver } from '../../os/kernel/os';
import { Check } from '../check';
import type { Evidence } from '../report/findings';
import { plainNote } from '../report/notes';
import type { Note } from '../report/report';

const CHIPS: readonly (AddressRange & { readonly name: string })[] = [
  { ...CUSTOM_RANGE, name: 'the custom chips' },
  { ...CIA_RANGE, name: 'a CIA' },
];

/** A program that reads registers for this long, and calls nothing, waits for what will not come. */
const PATIENCE_SECONDS = 2;
/** Reads that are further apart than this are no part of one wait. */
const MAX_GAP = TICKS_PER_SECOND / 10;

export class ChipAccesses extends Check {
  private readonly first = new Cell<Evidence | null>(null);
  /** These are the times of the first and the latest read since the last call of the OS. */
  private readonly polling = new Cell<{ since: number; latest: number } | null>(null);
  private readonly awaited = new Cell<number | null>(null);

  private readonly calls: TrapObserver = {
    before: ({ call }) => {
      if (call && !this.context.os.cpu.isSupervisor) this.polling.value = null;
    },
    after: () => undefined,
  };

  /** Says whether the fault is an access to a chip, and deals with it if so. */
  claims({ address, isWrite }: AccessFault): boolean {
    const chip = CHIPS.find(({ start, size }) => address >= start && address < start + size);
    if (!chip) return false;
    const { run, commands, findings, backtraces } = this.context;
    if (run.ending.value && !commands.isAnyRunning) return true;
    const access = `${isWrite ? 'writes' : 'reads'} ${hex(address)}, a register of ${chip.name}`;
    const { kind, where } = (this.first.value ??= {
      kind: 'illegal-access',
      message: `The program drives the chips itself, and they are not emulated: it ${access}`,
      where: backtraces.here(),
    });
    if (!findings.repeat(kind, where)) findings.report(this.first.value);
    if (!isWrite) this.noteRead(address);
    return true;
  }

  override notes(): Note[] {
    const address = this.awaited.value;
    if (address === null) return [];
    const wait = `had kept reading ${hex(address)} for ${PATIENCE_SECONDS} emulated seconds`;
    return [plainNote('interrupted', `The run was stopped, since the program ${wait}`)];
  }

  override forgetRun(): void {
    this.first.value = this.polling.value = this.awaited.value = null;
  }

  private noteRead(address: number): void {
    const { os, run } = this.context;
    // Other programs are spared the cost of watching every call.
    if (!os.trapObservers.includes(this.calls)) os.trapObservers.push(this.calls);
    const { now } = os.machine.clock;
    const earlier = this.polling.value;
    const since = earlier && now - earlier.latest <= MAX_GAP ? earlier.since : now;
    this.polling.value = { since, latest: now };
    if (now - since < PATIENCE_SECONDS * TICKS_PER_SECOND) return;
    this.awaited.value = address;
    run.end('unimplemented');
  }
}
