/** Makes a resident module of a driver. */
import { TDERR } from '../../../abi/disk/trackdisk';
import { type IORequest, IOStdReq } from '../../../abi/exec/io';
import { LIBRARY, type Library, RTF } from '../../../abi/exec/libraries';
import { NT } from '../../../abi/exec/lists';
import { UNIT } from '../../../abi/timer';
import { UWORD } from '../../../abi/types';
import { DEVICE_VECTORS } from '../../../abi/vectors/standard';
import { OpenDevice } from '../../exec/libraries/devices';
import { andThen, continuation, type Outcome } from '../../kernel/calls/continuation';
import { implement } from '../../kernel/calls/library-call';
import type { Os } from '../../kernel/os';
import type { RomModule } from '../../kernel/rom/module';
import { LibClose, LibExpunge, LibExtFunc } from '../../libraries/resident-library';
import { TIMER_NAME } from '../timer/module';
import { installChangeServer } from './changes';
import { type Driver, supportedCommands } from './driver';
import { abortRequest, beginRequest } from './requests';
import { diskState } from './state';
import { baseSize, DiskBase, type Station, stationsOf } from './unit';
import { unitTasks } from './unit-task';

type Plan = Pick<RomModule, 'purpose' | 'priority' | 'needs'> & {
  /** Fills in what is the device's own, before its task starts. */
  readonly prepare?: (station: Station) => void;
  /** The last step of the init. It returns the base. */
  readonly announce?: (os: Os, base: Library) => Outcome<Library>;
};

export function diskDevice(driver: Driver, plan: Plan): RomModule {
  const { name } = driver;
  const { purpose, priority, needs = [], prepare, announce } = plan;
  const commands = new Set(supportedCommands(driver));
  const startTask = unitTasks(driver);
  const stations = (base: Library): Station[] => stationsOf(name, base.as(DiskBase));
  const stationOf = (base: Library, { io_Unit }: IORequest): Station | undefined =>
    stations(base).find(({ unit }) => unit.address === io_Unit);
  const firstTimer = (base: Library): IORequest =>
    (stations(base)[0] as Station).unit.du_Timer.tr_node;

  const timerOpened = continuation(`${name}/TimerOpened`, [LIBRARY], (os, library, error) => {
    if (error) return null;
    const base = library.as(DiskBase);
    const { io_Device, io_Unit } = firstTimer(library);
    [...commands].forEach((command, index) =>
      os.memory.write16(base.db_Commands.address + index * UWORD.size, command),
    );
    diskState(os).bases.set(name, base.address);
    for (const station of stations(library)) {
      Object.assign(station.unit.du_Timer.tr_node, { io_Device, io_Unit });
      station.unit.du_Public.tdu_Counter = diskState(os).drive(station.drive).changes;
      prepare?.(station);
      startTask(os, station);
    }
    installChangeServer(os, base);
    return announce?.(os, library) ?? library;
  });

  const DevOpen = (os: Os, base: Library, request: IORequest, number: number): void => {
    const station = stations(base)[number];
    request.io_Error = station ? (driver.refusal?.(os, station) ?? 0) : TDERR.BadUnitNum;
    if (!station || request.io_Error) return;
    request.io_Unit = station.unit.address;
    request.io_Message.mn_Node.ln_Type = NT.REPLYMSG;
    station.unit.du_Public.tdu_Unit.unit_OpenCnt++;
    base.lib_OpenCnt++;
  };

  const DevClose = (os: Os, base: Library, request: IORequest): number => {
    const station = stationOf(base, request);
    if (station) station.unit.du_Public.tdu_Unit.unit_OpenCnt--;
    return LibClose(os, base);
  };

  const functions = implement(DEVICE_VECTORS, {
    DevOpen,
    DevClose,
    LibExpunge,
    LibExtFunc,
    BeginIO: (os, base, io) =>
      beginRequest(os, driver, stationOf(base, io), io.as(IOStdReq), commands),
    AbortIO: (os, base, io) => abortRequest(os, stationOf(base, io), io.as(IOStdReq)),
  });

  return {
    name,
    purpose,
    version: 40,
    priority,
    flags: RTF.COLDSTART | RTF.AUTOINIT,
    type: NT.DEVICE,
    needs: [TIMER_NAME, ...needs],
    init: (os, base) =>
      andThen(os, OpenDevice(os, TIMER_NAME, UNIT.MICROHZ, firstTimer(base), 0), timerOpened(base)),
    library: { baseSize: baseSize(name), functions },
  };
}
