/**
 * Serves the packets of a program that sends them itself, as programs for AmigaOS 1.3 must.
 * dos.library's own functions call the same code directly.
 */
import {
  ACCESS,
  DateStamp,
  DOSFALSE,
  DOSTRUE,
  FileInfoBlock,
  ID,
  InfoData,
} from '../../../abi/dos/dos';
import { ERROR } from '../../../abi/dos/errors';
import { FileHandle, LOCK } from '../../../abi/dos/files';
import { ACTION, type DosPacket } from '../../../abi/dos/packets';
import { MsgPort } from '../../../abi/exec/tasks';
import { readBString, readString, writeBString } from '../../../abi/memory';
import type { Struct } from '../../../abi/struct';
import { fromBptr, type GuestArray, toBptr } from '../../../abi/types';
import { type Outcome, Suspension } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { ticksOf } from '../client/dates';
import { waitForConsole } from '../client/delay';
import { describe, describeNext, describeVolume } from '../client/fs/examine';
import { lockParent, newLock, UnLock } from '../client/fs/locks';
import {
  commentObject,
  createLockedDirectory,
  deleteObject,
  setObjectAttributes,
  renameObject,
} from '../client/fs/objects';
import { readInto } from '../client/io/files';
import { transact } from '../context';
import { DosError } from '../dos-error';
import { dosState, type VolumePath } from '../state';
import { changeConsole, setRawMode } from './console';
import { deviceActions } from './disks/device-actions';
import { pathOfLock, isSamePath } from './volume-paths';
import { splitDevice, volumeServedBy, walk } from './resolve';
import {
  attachConsole,
  closeStream,
  fileOf,
  openFile,
  resizeStream,
  seekStream,
  writeStream,
} from './streams';

/** An undefined result means success, and a struct is returned as a BPTR to it. */
type Result = Outcome<number> | Struct | null | undefined;
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- many actions have no result
type Actions = Readonly<Record<number, () => Result | void>>;

const FIND_ACTIONS = [ACTION.FINDINPUT, ACTION.FINDOUTPUT, ACTION.FINDUPDATE];

/** An action reads only its own arguments, since a sender need not set the others. */
function streamActions(
  os: Os,
  packet: DosPacket,
  open: (file: FileHandle, mode: number) => void,
): Actions {
  const find = (): void =>
    open(new FileHandle(os.memory, fromBptr(packet.dp_Arg1)), packet.dp_Type);
  return {
    ...Object.fromEntries(FIND_ACTIONS.map((action) => [action, find])),
    [ACTION.READ]: () => readInto(os, packet.dp_Arg1, packet.dp_Arg2 >>> 0, packet.dp_Arg3),
    [ACTION.WRITE]: () => {
      writeStream(
        os,
        packet.dp_Arg1,
        os.memory.readBytes(packet.dp_Arg2, Math.max(0, packet.dp_Arg3)),
      );
      return packet.dp_Arg3;
    },
    [ACTION.SEEK]: () => seekStream(os, packet.dp_Arg1, packet.dp_Arg2, packet.dp_Arg3),
    [ACTION.END]: () => closeStream(os, packet.dp_Arg1),
    [ACTION.FLUSH]: () => DOSTRUE,
  };
}

function consoleActions(os: Os, packet: DosPacket): Actions {
  return {
    ...streamActions(os, packet, (file) => attachConsole(os, file, true)),
    [ACTION.IS_FILESYSTEM]: () => DOSFALSE,
    [ACTION.SCREEN_MODE]: () => setRawMode(os, packet.dp_Arg1 !== 0),
    [ACTION.WAIT_CHAR]: () => waitForConsole(os, packet.dp_Arg1),
    [ACTION.CHANGE_SIGNAL]: () => {
      const task = packet.dp_Arg2 ? new MsgPort(os.memory, packet.dp_Arg2 >>> 0).mp_SigTask : null;
      if (task) changeConsole(os, { breakTarget: task.address });
    },
    // A real console gives its window here. This one has none, as on a serial line.
    [ACTION.DISK_INFO]: () => {
      os.memory.writeBytes(fromBptr(packet.dp_Arg1), new Uint8Array(InfoData.size));
      new InfoData(os.memory, fromBptr(packet.dp_Arg1)).id_DiskType = dosState(os).console.value
        .isRaw
        ? ID.RAWCON
        : ID.CON;
    },
  };
}

function fileSystemActions(os: Os, packet: DosPacket, port: number): Actions {
  const { memory } = os;
  const device = dosState(os).disks.deviceAt(port);
  const at = (lock: number): VolumePath =>
    lock
      ? pathOfLock(os, LOCK.decode(memory, lock))
      : { volume: volumeServedBy(os, port), path: [] };
  const text = (bstr: number): string => readBString(memory, fromBptr(bstr));
  const named = (lock: number, name: number): VolumePath => {
    const [device, path] = splitDevice(text(name));
    return walk(os, at(device === '' ? 0 : lock), path);
  };
  // A handler gives names as BCPL strings; it is dos.library that makes C strings of them.
  const examine = (fill: (info: FileInfoBlock) => void): void => {
    const info = new FileInfoBlock(memory, fromBptr(packet.dp_Arg2));
    fill(info);
    const toBcpl = ({ address, length }: GuestArray<number>): void =>
      writeBString(memory, address, readString(memory, address), length);
    [info.fib_FileName, info.fib_Comment].forEach(toBcpl);
  };
  return {
    ...streamActions(os, packet, (file, mode) =>
      openFile(os, file, named(packet.dp_Arg2, packet.dp_Arg3), mode),
    ),
    [ACTION.IS_FILESYSTEM]: () => DOSTRUE,
    [ACTION.CURRENT_VOLUME]: () => toBptr(dosState(os).mounts.get(at(0).volume)?.node ?? 0),
    [ACTION.LOCATE_OBJECT]: () =>
      newLock(os, named(packet.dp_Arg1, packet.dp_Arg2), packet.dp_Arg3 === ACCESS.EXCLUSIVE),
    [ACTION.FREE_LOCK]: () => UnLock(os, LOCK.decode(memory, packet.dp_Arg1)),
    [ACTION.COPY_DIR]: () => newLock(os, at(packet.dp_Arg1)),
    [ACTION.PARENT]: () => lockParent(os, at(packet.dp_Arg1)),
    [ACTION.EXAMINE_OBJECT]: () => examine((info) => describe(os, at(packet.dp_Arg1), info)),
    [ACTION.EXAMINE_NEXT]: () =>
      examine((info) =>
        describeNext(os, LOCK.decode(memory, packet.dp_Arg1), at(packet.dp_Arg1), info),
      ),
    [ACTION.SAME_LOCK]: () =>
      isSamePath(at(packet.dp_Arg1), at(packet.dp_Arg2)) ? DOSTRUE : DOSFALSE,
    [ACTION.EXAMINE_FH]: () => examine((info) => describe(os, fileOf(os, packet.dp_Arg1), info)),
    [ACTION.COPY_DIR_FH]: () => newLock(os, fileOf(os, packet.dp_Arg1)),
    [ACTION.PARENT_FH]: () => lockParent(os, fileOf(os, packet.dp_Arg1)),
    [ACTION.SET_FILE_SIZE]: () => resizeStream(os, packet.dp_Arg1, packet.dp_Arg2, packet.dp_Arg3),
    [ACTION.DISK_INFO]: () =>
      describeVolume(os, at(0), new InfoData(memory, fromBptr(packet.dp_Arg1))),
    [ACTION.INFO]: () =>
      describeVolume(os, at(packet.dp_Arg1), new InfoData(memory, fromBptr(packet.dp_Arg2))),
    [ACTION.DELETE_OBJECT]: () => deleteObject(os, named(packet.dp_Arg1, packet.dp_Arg2)),
    [ACTION.SET_PROTECT]: () =>
      setObjectAttributes(os, named(packet.dp_Arg2, packet.dp_Arg3), {
        protection: packet.dp_Arg4,
      }),
    [ACTION.SET_DATE]: () =>
      setObjectAttributes(os, named(packet.dp_Arg2, packet.dp_Arg3), {
        date: Math.max(0, ticksOf(new DateStamp(memory, packet.dp_Arg4 >>> 0))),
      }),
    [ACTION.SET_COMMENT]: () =>
      commentObject(os, named(packet.dp_Arg2, packet.dp_Arg3), text(packet.dp_Arg4)),
    [ACTION.RENAME_OBJECT]: () =>
      renameObject(
        os,
        named(packet.dp_Arg1, packet.dp_Arg2),
        named(packet.dp_Arg3, packet.dp_Arg4),
        text(packet.dp_Arg4),
      ),
    [ACTION.CREATE_DIR]: () => createLockedDirectory(os, named(packet.dp_Arg1, packet.dp_Arg2)),
    ...(device && deviceActions(os, packet, device)),
  };
}

/** Returns dp_Res1, and leaves dp_Res2 in the handler's IoErr. */
export function act(os: Os, port: number, packet: DosPacket): Outcome<number> {
  const counts: readonly number[] = [ACTION.READ, ACTION.WRITE, ACTION.SEEK, ACTION.SET_FILE_SIZE];
  return transact(os, counts.includes(packet.dp_Type) ? -1 : DOSFALSE, () => {
    const actions =
      port === dosState(os).console.value.port
        ? consoleActions(os, packet)
        : fileSystemActions(os, packet, port);
    const action = actions[packet.dp_Type];
    if (!action) throw new DosError(ERROR.ACTION_NOT_KNOWN);
    const result = action();
    if (typeof result === 'number' || result instanceof Suspension) return result;
    return result === undefined ? DOSTRUE : toBptr(result?.address ?? 0);
  });
}
