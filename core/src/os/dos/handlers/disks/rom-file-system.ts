/** Offers the OFS and FFS handler as a segment list, which any DeviceNode may start. */
import { DOSFALSE, DOSTRUE, ID } from '../../../../abi/dos/dos';
import { DosList } from '../../../../abi/dos/dos-list';
import { ERROR } from '../../../../abi/dos/errors';
import {
  environmentIn,
  FileSysStartupMsg,
  NO_GLOBAL_VECTOR,
} from '../../../../abi/dos/filehandler';
import { DosPacket } from '../../../../abi/dos/packets';
import { JMP_OPCODE, JumpVector } from '../../../../abi/exec/libraries';
import { embedded, struct } from '../../../../abi/struct';
import { BPTR, fromBptr, toBptr } from '../../../../abi/types';
import { LAST_VARIANT } from '../../../../formats/disk/ffs/volume';
import { DEFAULT_ENVIRONMENT } from '../../../../formats/disk/partitions';
import { LOW_MEMORY_END } from '../../../../machine/address-space';
import { newStruct } from '../../../exec/memory/heap';
import { proceed } from '../../../kernel/calls/continuation';
import { procedure } from '../../../kernel/calls/procedure';
import type { Os } from '../../../kernel/os';
import { hostRoutine } from '../../../kernel/rom/routine';
import { ReplyPkt, WaitPkt } from '../../client/packets';
import { dosBase, thisProcess } from '../../context';
import { allocated, DosError, optional } from '../../dos-error';
import { addFileSystem } from '../../mount/file-systems';
import { dosState } from '../../state';
import { becomeHandler, serveForever } from '../handler';
import { noDisk } from './access';
import { DISK_HANDLER } from './device-actions';
import { openUnit } from './device-reads';
import { noticeChange } from './serving';

/** The upper word of a file system's version is the version, and the lower the revision. */
const VERSION = (40 << 16) | 1;

class JumpSegment extends struct('JumpSegment', { next: BPTR, jump: embedded(JumpVector) }) {}

const attach = procedure('DiskAttaches', (packet: DosPacket) => ({
  node: new DosList(packet.memory, fromBptr(packet.dp_Arg3)),
  startup: new FileSysStartupMsg(packet.memory, fromBptr(packet.dp_Arg2)),
}))
  .let('environment', (_, { startup }) => {
    const envec = startup.address >= LOW_MEMORY_END && startup.fssm_Environ;
    if (!envec) throw new DosError(ERROR.DEVICE_NOT_MOUNTED);
    return { ...DEFAULT_ENVIRONMENT, ...environmentIn(envec) };
  })
  .let('connection', (os, { startup }) => openUnit(os, startup.address))
  .returns((os, { node, startup, environment, connection }) => {
    const port = (node.dol_Task = thisProcess(os).pr_MsgPort.address);
    const { name } = node;
    const key = String(port);
    dosState(os).disks.devices.set(key, {
      ...{ key, name, drive: null, unit: startup.fssm_Unit, environment },
      ...{ node: node.address, startup: startup.address, port, connection },
      ...{ buffered: null, inhibits: 0, contents: noDisk(name) },
    });
    return true;
  });

const start = procedure('DiskHandlerStarts', () => ({}))
  .let('port', (os) => becomeHandler(os, thisProcess(os), DISK_HANDLER))
  .let('address', (os) => WaitPkt(os))
  .let('packet', (os, { address }) => new DosPacket(os.memory, address))
  .let('isAttached', (os, { packet }) => optional(() => attach(os, packet)))
  .returnIf(
    (_, { isAttached }) => !isAttached,
    (os, { port, packet }) => {
      dosState(os).handlers.delete(port);
      return ReplyPkt(os, packet, DOSFALSE, ERROR.DEVICE_NOT_MOUNTED);
    },
  )
  .do((os, { port }) => noticeChange(os, port))
  .do((os, { packet }) => ReplyPkt(os, packet, DOSTRUE, 0))
  .returns((os, { port }) => serveForever(os, port));

const main = hostRoutine('DiskHandler', (os) => proceed(os, start(os)));

/** `creator` is the address of the name under which FileSystem.resource is to list it. */
export function offerRomFileSystem(os: Os, creator: number): void {
  const segment = allocated(newStruct(os, JumpSegment));
  segment.jump.opcode = JMP_OPCODE;
  segment.jump.target = os.rom.addressOf(main);
  const patches = { dn_SegList: toBptr(segment.address), dn_GlobalVec: NO_GLOBAL_VECTOR };
  dosBase(os).dl_Root.rn_FileHandlerSegment = patches.dn_SegList;
  for (let variant = 0; variant <= LAST_VARIANT; variant++)
    addFileSystem(os, { creator, dosType: ID.DOS_DISK + variant, version: VERSION, patches });
}
