/** Remembers what programs have given the system to keep, and reports if it is freed too soon. */
import { type Keep, type Use, useOf } from '../../abi/rules/rule';
import { AWAITED_SEMAPHORE } from '../../abi/rules/tasks';
import { AddressTable } from '../../machine/address-table';
import type { Backtrace } from '../backtraces';
import type { CheckContext } from '../check';
import { aboutBlock, type Block } from '../heap/blocks';

/** A port has a use for each message that is sent to it, and only the latest are remembered. */
const MAX_USES_OF_AN_ADDRESS = 16;

export interface Kept {
  /** This names the use. */
  readonly what: string;
  readonly holder: number;
  readonly where: Backtrace;
}

/** Nothing tells when a use ends. Guest memory is asked instead, as the block is freed. */
export class KeptMemory {
  /** The latest use of an address comes last. */
  private readonly kept = new AddressTable<readonly Kept[]>();
  /** A call keeps several things, and this caches its backtrace. */
  private where: Backtrace | null = null;
  private readonly keep: Keep;

  constructor(private readonly context: CheckContext) {
    const { os, mungwall } = context;
    os.machine.state.addFieldsOf(this);
    this.keep = Object.assign(this.record.bind(this), { memory: os.memory.raw });
    mungwall.isInUse = (block, caller) => this.kept.size > 0 && this.judgeFree(block, caller);
    os.events.on('semaphoreAwaited', ({ semaphore }) => {
      if (semaphore) this.keeperForCall()(AWAITED_SEMAPHORE, semaphore.address);
    });
  }

  /** Returns the function with which the call in progress records its uses. */
  keeperForCall(): Keep {
    this.where = null;
    return this.keep;
  }

  latestAt(address: number): Kept | undefined {
    return this.kept.get(address)?.at(-1);
  }

  /** Lists the addresses that have had a use, each with its latest of that kind. */
  allOf({ what }: Use): [address: number, kept: Kept][] {
    return [...this.kept].flatMap(([address, uses]): [number, Kept][] => {
      const latest = uses.findLast((each) => each.what === what);
      return latest ? [[address, latest]] : [];
    });
  }

  private record({ what }: Use, address: number, holder = 0): void {
    if (!address) return;
    const where = (this.where ??= this.context.backtraces.here());
    const earlier = this.kept.get(address) ?? [];
    // A loop that sends the same messages from one place again and again changes nothing.
    for (let index = earlier.length - 1; index >= 0; index--) {
      const kept = earlier[index] as Kept;
      if (kept.where !== where) break;
      if (kept.what === what && kept.holder === holder) return;
    }
    const others = earlier.filter((each) => each.what !== what || each.holder !== holder);
    if (others.length === MAX_USES_OF_AN_ADDRESS) others.splice(oldestOf(what, others), 1);
    others.push({ what, holder, where });
    this.kept.set(address, others);
  }

  private judgeFree(block: Block, caller: string): boolean {
    let isInUse = false;
    for (const address of this.kept.keysWithin(block.address, block.size)) {
      const uses = this.kept.get(address) ?? [];
      this.kept.delete(address);
      // What the program has left at its exit has been reported as `left-installed`.
      if (this.context.run.ending.value) continue;
      isInUse ||= uses.some((kept) => this.reportIfInUse(block, caller, address, kept));
    }
    return isInUse;
  }

  private reportIfInUse(block: Block, caller: string, address: number, kept: Kept): boolean {
    const { os, findings, backtraces } = this.context;
    const { what, holder } = kept;
    const use = useOf(what);
    // A port and a message that is queued at it may be freed as one.
    const holderGoesToo =
      holder !== address && holder >= block.address && holder < block.address + block.size;
    if (holderGoesToo || !use.lasts(os.observed, address, holder)) return false;
    const subjects = holder ? [address, holder] : [address];
    const about = aboutBlock(block);
    findings.report({
      kind: 'freed-in-use',
      message: `${caller} freed ${what}`,
      where: backtraces.here(),
      ...about,
      related: [[use.label, kept.where], ...(about.related ?? [])],
      follows: subjects,
      explains: [...subjects, block.address],
    });
    return true;
  }
}

/** A flood of messages must not push out the fact that their port is public. */
function oldestOf(what: string, uses: readonly Kept[]): number {
  return Math.max(
    0,
    uses.findIndex((each) => each.what === what),
  );
}
