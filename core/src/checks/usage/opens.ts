/** Knows who has each library and device open, and who has closed it for the last time. */
import { IORequest } from '../../abi/exec/io';
import { Library } from '../../abi/exec/libraries';
import { NT } from '../../abi/exec/lists';
import { OPEN_DEVICE, OPEN_LIBRARY } from '../../abi/exec/resources';
import { hex } from '../../abi/memory';
import type { OpenState } from '../../abi/rules/rule';
import { AddressTable } from '../../machine/address-table';
import { Table } from '../../machine/checkpoint';
import type { Resource } from '../../os/kernel/events';
import type { Backtrace } from '../backtraces';
import type { CheckContext } from '../check';
import type { CallingCode } from './calling-code';

/** The opens that a program leaves behind as it is unloaded pass to this owner. */
const ORPHANED = -1;
/** Many devices put this in io_Device as they close a request. */
const INVALID_DEVICE = 0xffffffff;

export interface Close {
  readonly where: Backtrace;
  readonly when: number;
}

interface Count {
  readonly count: number;
  readonly lastClose: Close | null;
}

interface Opened {
  /** It is kept, since the library may be expunged at its last close. */
  readonly name: string;
  /** The key is the segment list of the code that opened it. */
  readonly byOwner: ReadonlyMap<number, Count>;
  readonly total: number;
  /** At the last open or close, lib_OpenCnt was this much higher, as when the ROM has it open. */
  readonly unseen: number;
  /** This says whether any owner has closed all of its opens. */
  readonly hasClosedOwner: boolean;
  readonly lastClose: Close | null;
}

interface OpenedRequest extends Count {
  readonly device: number;
  readonly unit: number;
}

function totalOf(byOwner: Opened['byOwner']): number {
  return [...byOwner.values()].reduce((sum, { count }) => sum + count, 0);
}

function withOwners(
  opened: Pick<Opened, 'name' | 'unseen' | 'lastClose'>,
  byOwner: Opened['byOwner'],
): Opened {
  const { name, unseen, lastClose } = opened;
  const hasClosedOwner = [...byOwner.values()].some(({ count }) => count === 0);
  return { name, byOwner, total: totalOf(byOwner), unseen, hasClosedOwner, lastClose };
}

export class Opens {
  private readonly bases = new Table<number, Opened>();
  private readonly requests = new AddressTable<OpenedRequest>();
  /** The ROM has these requests open, and its close of one undoes no program's open. */
  private readonly romRequests = new Table<number, true>();

  constructor(
    private readonly context: CheckContext,
    private readonly callingCode: CallingCode,
  ) {
    const { os, mungwall } = context;
    os.machine.state.addFieldsOf(this);
    os.events.on('acquired', (resource) => this.count(resource, 1));
    os.events.on('released', (resource) => this.count(resource, -1));
    os.events.on('libraryMade', ({ library }) => this.bases.delete(library.address));
    os.events.on('moduleUnloaded', ({ module }) => this.orphan(module.segList));
    mungwall.events.on('removed', ({ address, size }) => {
      if (this.requests.size === 0) return;
      for (const request of this.requests.keysWithin(address, size)) this.requests.delete(request);
    });
  }

  nameOf(base: number): string {
    const { os } = this.context;
    const name =
      this.bases.get(base)?.name ?? os.names.at(new Library(os.memory.raw, base).lib_Node.ln_Name);
    return name ?? `the library at ${hex(base)}`;
  }

  /** Returns the last close of a library by the code that calls now, if it has no open left. */
  closeByCaller(base: number): Close | null {
    const opened = this.bases.get(base);
    const owner = opened?.hasClosedOwner ? this.callingCode.ofCall : null;
    const own = owner === null ? undefined : opened?.byOwner.get(owner);
    return own?.count === 0 ? own.lastClose : null;
  }

  /** Returns the last close of a library, or of a request, at an address. */
  lastCloseOf(address: number): Close | null {
    return (this.requests.get(address) ?? this.bases.get(address))?.lastClose ?? null;
  }

  /** Code that never opened a library may close it for other code that did. */
  stateOfLibrary({ address, lib_OpenCnt, lib_Node }: Library): OpenState {
    const { total = 0, unseen = 0 } = this.bases.get(address) ?? {};
    // A program may also count itself in by hand, or call the library's Open vector.
    const hasUnseenOpens = lib_Node.ln_Type === NT.LIBRARY && lib_OpenCnt > total + unseen;
    if (hasUnseenOpens) return 'open';
    if (this.closeByCaller(address)) return 'closed';
    return total > 0 ? 'open' : 'never opened';
  }

  stateOfRequest(request: IORequest, purpose: 'use' | 'close'): OpenState {
    const { io_Device: device, address } = request;
    if (purpose === 'use' && this.romRequests.has(address)) return 'open';
    const own = this.requests.get(address);
    if (own?.count === 0 && [own.device, INVALID_DEVICE].includes(device.address))
      return purpose === 'use' && this.couldBeCopy(request) ? 'open' : 'closed';
    const opened = this.bases.get(device.address);
    if (opened) return opened.total > 0 ? 'open' : 'closed';
    // A program may borrow a device from a request of the system's, but it may not close that.
    const isDevice = device.address !== 0 && device.lib_Node.ln_Type === NT.DEVICE;
    return isDevice && purpose === 'use' ? 'open' : 'never opened';
  }

  private couldBeCopy({ io_Device, io_Unit }: IORequest): boolean {
    return [...this.requests.values()].some(
      ({ count, device, unit }) => count > 0 && device === io_Device.address && unit === io_Unit,
    );
  }

  private count({ kind, handle, request }: Resource, change: 1 | -1): void {
    if (kind !== OPEN_LIBRARY && kind !== OPEN_DEVICE) return;
    const { backtraces } = this.context;
    const where = backtraces.here();
    const [site] = where.addresses;
    // The ROM's own opens are no program's affair. A close that a program jumps to has no site.
    if (site === undefined && change > 0) {
      if (request !== undefined) this.romRequests.set(request, true);
      return;
    }
    if (request !== undefined && this.romRequests.has(request)) {
      this.romRequests.delete(request);
      if (change < 0) return;
    }
    const close = change < 0 ? { where, when: backtraces.now } : null;
    this.countBase(handle, this.callingCode.at(site ?? 0), close);
    if (request !== undefined) this.countRequest(request, handle, close);
  }

  private countBase(base: number, caller: number, close: Close | null): void {
    const opened = this.bases.get(base);
    const byOwner = new Map(opened?.byOwner);
    const hasOpen = (owner: number): boolean => (byOwner.get(owner)?.count ?? 0) > 0;
    const owner = close ? [caller, ...byOwner.keys()].find(hasOpen) : caller;
    if (owner === undefined) return;
    const count = (byOwner.get(owner)?.count ?? 0) + (close ? -1 : 1);
    // Whoever did not make the close may not know of it, and may have the base from elsewhere.
    if (count === 0 && owner !== caller) byOwner.delete(owner);
    else byOwner.set(owner, { count, lastClose: close });
    // The library has counted an open by now, but has yet to count a close.
    const counted = totalOf(byOwner) + (close ? 1 : 0);
    const unseen = new Library(this.context.os.memory.raw, base).lib_OpenCnt - counted;
    this.bases.set(
      base,
      withOwners({ name: this.nameOf(base), unseen, lastClose: close }, byOwner),
    );
  }

  private countRequest(address: number, device: number, close: Close | null): void {
    const earlier = this.requests.get(address);
    const before = earlier?.device === device ? earlier.count : 0;
    const count = close ? Math.max(0, before - 1) : before + 1;
    const unit = new IORequest(this.context.os.memory.raw, address).io_Unit;
    this.requests.set(address, { device, unit, count, lastClose: close });
  }

  private orphan(owner: number): void {
    for (const [base, opened] of [...this.bases]) {
      const { byOwner } = opened;
      const own = byOwner.get(owner);
      if (!own) continue;
      const others = new Map(byOwner);
      others.delete(owner);
      const count = own.count + (others.get(ORPHANED)?.count ?? 0);
      if (count > 0) others.set(ORPHANED, { count, lastClose: null });
      if (others.size > 0) this.bases.set(base, withOwners(opened, others));
      else this.bases.delete(base);
    }
  }
}
