/** Builds the resident module of a disk device from its driver. */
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
import { baseSize, DiskBase, type UnitInfo, unitsOf } from './unit';
import { unitTasks } from './unit-task';

type DeviceOptions = Pick<RomModule, 'purpose' | 'priority' | 'needs'> & {
  /** Sets up the driver's own fields of a unit, before the unit's task starts. */
  readonly prepare?: (unitInfo: UnitInfo) => void;
  /** Runs as the last step of the init function, and returns the base. */
  readonly finishInit?: (os: Os, base: Library) => Outcome<Library>;
};

export function diskDevice(driver: Driver, options: DeviceOptions): RomModule {
  const { name } = driver;
  const { purpose, priority, needs = [], prepare, finishInit } = options;
  const commands = new Set(supportedCommands(driver));
  const startTask = unitTasks(driver);
  const units = (base: Library): UnitInfo[] => unitsOf(name, base.as(DiskBase));
  const unitOf = (base: Library, { io_Unit }: IORequest): UnitInfo | undefined =>
    units(base).find(({ unit }) => unit.address === io_Unit);
  const firstTimer = (base: Library): IORequest =>
    (units(base)[0] as UnitInfo).unit.du_Timer.tr_node;

  const timerOpened = continuation(`${name}/TimerOpened`, [LIBRARY], (os, library, error) => {
    if (error) return null;
    const base = library.as(DiskBase);
    const { io_Device, io_Unit } = firstTimer(library);
    [...commands].forEach((command, index) =>
      os.memory.write16(base.db_Commands.address + index * UWORD.size, command),
    );
    diskState(os).bases.set(name, base.address);
    for (const unitInfo of units(library)) {
      Object.assign(unitInfo.unit.du_Timer.tr_node, { io_Device, io_Unit });
      unitInfo.unit.du_Public.tdu_Counter = diskState(os).drive(unitInfo.drive).changes;
      prepare?.(unitInfo);
      startTask(os, unitInfo);
    }
    installChangeServer(os, base);
    return finishInit?.(os, library) ?? library;
  });

  const DevOpen = (os: Os, base: Library, request: IORequest, number: number): void => {
    const unitInfo = units(base)[number];
    request.io_Error = unitInfo ? (driver.openError?.(os, unitInfo) ?? 0) : TDERR.BadUnitNum;
    if (!unitInfo || request.io_Error) return;
    request.io_Unit = unitInfo.unit.address;
    request.io_Message.mn_Node.ln_Type = NT.REPLYMSG;
    unitInfo.unit.du_Public.tdu_Unit.unit_OpenCnt++;
    base.lib_OpenCnt++;
  };

  const DevClose = (os: Os, base: Library, request: IORequest): number => {
    const unitInfo = unitOf(base, request);
    if (unitInfo) unitInfo.unit.du_Public.tdu_Unit.unit_OpenCnt--;
    return LibClose(os, base);
  };

  const functions = implement(DEVICE_VECTORS, {
    DevOpen,
    DevClose,
    LibExpunge,
    LibExtFunc,
    BeginIO: (os, base, io) =>
      beginRequest(os, driver, unitOf(base, io), io.as(IOStdReq), commands),
    AbortIO: (os, base, io) => abortRequest(os, unitOf(base, io), io.as(IOStdReq)),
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
