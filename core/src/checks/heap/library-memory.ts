import { DLT } from '../../abi/dos/dos-list';
import { Library } from '../../abi/exec/libraries';
import { observedEntries } from '../../os/dos/client/fs/dos-list';
import { type LoadedModule, locate } from '../../os/kernel/loaded-modules';
import type { Os } from '../../os/kernel/os';
import type { Backtrace } from '../backtraces';
import type { Block } from './blocks';

/** Returns the libraries and devices whose code was on a stack, innermost first. */
export function librariesIn({ addresses, modules }: Backtrace): LoadedModule[] {
  const libraries = modules.filter(({ isLibrary }) => isLibrary);
  return addresses.flatMap((address) => locate(libraries, address)?.module ?? []);
}

/** Tells whether a library's code is on the stack. LibraryLosses audits that after the expunge. */
export function isByLibrary(where: Backtrace): boolean {
  return librariesIn(where).length > 0;
}

/**
 * Returns a test for the blocks that hold the code or base of a loaded library or device, the code of
 * a mounted handler, or an overlay node, which goes with its root.
 */
export function heldByLibraries(os: Os): (block: Block) => boolean {
  const { LibList, DeviceList, ResourceList } = os.observed;
  const bases = [LibList, DeviceList, ResourceList].flatMap((list) => [...list.members(Library)]);
  const handlers = [...observedEntries(os)]
    .filter(({ dol_Type }) => dol_Type === DLT.DEVICE)
    .map(({ dol_handler }) => dol_handler.dol_SegList);
  const libraries = os.state.modules.value.filter(
    ({ isLibrary, nodeOf, segList }) =>
      isLibrary === true || nodeOf !== undefined || handlers.includes(segList),
  );
  const starts = [...bases, ...libraries.flatMap(({ segments }) => segments)].map(
    ({ address }) => address,
  );
  return ({ address, size }) => starts.some((start) => start >= address && start < address + size);
}
