import { IORequest } from '../../abi/exec/io';
import { Library } from '../../abi/exec/libraries';
import type { List } from '../../abi/exec/lists';
import { listMembers } from '../../abi/list-walks';
import { hex } from '../../abi/memory';
import type { Holding } from '../../checks/resources/holdings';
import { busyRequests } from '../../os/exec/libraries/busy-requests';
import type { Os } from '../../os/kernel/os';
import { functionName, slotsOf } from '../exec/jump-table';
import { isInRom } from '../exec/naming';
import { fact, structSubject } from '../listing';
import { opensOf, patcherOf } from '../tables/libraries';
import { portOwner } from '../tables/ports';
import type { Action } from '../views';
import { action, type Details, sectionOf } from './details';
import { shownStack } from './shown-stack';

const MAX_STACKS = 10;

function actionsFor(os: Os, library: Library, opens: readonly Holding[]): Action[] {
  const { address } = library;
  const { LibList, DeviceList, ResourceList } = os.observed;
  const isOn = (list: List): boolean =>
    listMembers(Library, [list]).rows.some((each) => each.is(library));
  const expunge = isInRom(os, library.lib_Node.ln_Name)
    ? []
    : [action('Expunge', 'expunge', address)];
  if (isOn(ResourceList)) return [action('Remove', 'removeResource', address)];
  if (isOn(LibList)) return [action('Close', 'closeLibrary', address), ...expunge];
  if (!isOn(DeviceList)) return [];
  const request = opens.at(-1)?.request;
  return [...(request ? [action('Close', 'closeDevice', request, address)] : []), ...expunge];
}

export const libraryDetails: Details = (system, address) => {
  const { os, checks } = system;
  const library = new Library(os.memory.raw, address);
  const opens = opensOf(checks.holdings.all, address);
  const patched = slotsOf(system, library).filter(({ patch }) => patch);
  const busy = busyRequests(os).filter(({ io_Device }) => io_Device.is(library));
  const patchStacks = patched.flatMap((slot) => {
    const where = slot.patch?.installedAt;
    return where ? [shownStack(`patched ${functionName(system, library, slot)}`, where)] : [];
  });
  return {
    actions: actionsFor(os, library, opens),
    stacks: [
      ...opens.slice(-MAX_STACKS).map(({ where, when }) => shownStack('opened', where, when)),
      ...patchStacks.slice(0, MAX_STACKS),
    ],
    sections: [
      ...sectionOf('Patched vectors', patched, (slot) =>
        fact(
          functionName(system, library, slot) || String(slot.offset),
          patcherOf(slot),
          slot.target === null ? null : { kind: 'code', address: slot.target },
        ),
      ),
      ...sectionOf('Requests in progress', busy, ({ address: at, io_Message: { mn_ReplyPort } }) =>
        fact(
          mn_ReplyPort ? portOwner(os, mn_ReplyPort) : '',
          hex(at),
          structSubject(IORequest, at),
        ),
      ),
    ],
  };
};
