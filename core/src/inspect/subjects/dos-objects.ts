/** Gives the details of locks, files, entries of the DOS list, and loaded modules. */
import { DLT, DosList } from '../../abi/dos/dos-list';
import { FileHandle, FileLock } from '../../abi/dos/files';
import { MsgPort } from '../../abi/exec/tasks';
import { hex } from '../../abi/memory';
import { BPTR, fromBptr } from '../../abi/types';
import { counted } from '../../checks/report/wording';
import { knownFileName, knownLockName } from '../../os/dos/client/handed-out';
import { dosState } from '../../os/dos/state';
import type { Os } from '../../os/kernel/os';
import { fact, structSubject } from '../listing';
import { assignLocks, pathOfLock } from '../tables/assigns';
import { firstHeaderOf } from '../tables/modules';
import { portOwner } from '../tables/ports';
import type { Section } from '../views';
import { action, allocationStack, type Details, sectionOf } from './details';

function handlerSection(os: Os, port: number): Section[] {
  const ports = port ? [new MsgPort(os.memory.raw, port)] : [];
  return sectionOf('Handler', ports, (each) =>
    fact('port of', portOwner(os, each) || hex(port), structSubject(MsgPort, port)),
  );
}

export const lockDetails: Details = (system, address) => {
  const { os } = system;
  const title = knownLockName(os, address);
  if (title === null) return {};
  const { fl_Task, fl_Volume, memory } = new FileLock(os.memory.raw, address);
  const volume = new DosList(memory, fromBptr(fl_Volume));
  return {
    title,
    actions: dosState(os).locks.has(address) ? [action('Unlock', 'unlock', address)] : [],
    stacks: allocationStack(system, 'locked', address),
    sections: [
      ...handlerSection(os, fl_Task),
      ...sectionOf('Volume', fl_Volume ? [volume] : [], ({ name }) =>
        fact('on', `${name}:`, structSubject(DosList, volume.address)),
      ),
    ],
  };
};

export const fileDetails: Details = (system, address) => {
  const { os } = system;
  const title = knownFileName(os, address);
  if (title === null) return {};
  return {
    title,
    stacks: allocationStack(system, 'opened', address),
    sections: handlerSection(os, new FileHandle(os.memory.raw, address).fh_Type),
  };
};

export const dosListDetails: Details = ({ os }, address) => {
  const entry = new DosList(os.memory.raw, address);
  const locks = entry.dol_Type === DLT.DIRECTORY ? assignLocks(entry) : [];
  return {
    title: `${entry.name}:`,
    sections: [
      ...sectionOf('Directories', locks, (lock, index) =>
        fact(index ? 'and' : 'is', pathOfLock(os, lock), structSubject(FileLock, lock.address)),
      ),
      ...handlerSection(os, entry.dol_Task),
    ],
  };
};

export const moduleDetails: Details = (system, address) => {
  const { os, checks } = system;
  const module = os.state.modules.value.find((each) => firstHeaderOf(each) === address);
  if (!module) return {};
  const link = fromBptr(module.segList);
  return {
    title: module.name,
    summary: `The segment list ${hex(module.segList)}, as a BPTR`,
    stacks: allocationStack(system, 'loaded', link),
    sections: sectionOf('Segments', module.segments, ({ address: start, size }, hunk) => {
      const block = start - BPTR.size;
      const subject = checks.mungwall.live.has(block)
        ? ({ kind: 'block', address: block } as const)
        : ({ kind: 'bytes', address: start } as const);
      return fact(`hunk ${hunk}, ${counted(size, 'byte')}`, hex(start), subject);
    }),
  };
};
