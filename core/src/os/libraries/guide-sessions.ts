/**
 * Programs open their help asynchronously as they start, and some give up if that fails. So the session
 * opens, and its one message says that the document cannot.
 */
import { AmigaGuideMsg, GuideSession, ToolStatusID } from '../../abi/amigaguide';
import { RETURN } from '../../abi/dos/dos';
import { ALLOCATED_SIGNAL } from '../../abi/exec/resources';
import { HTERR } from '../../abi/vectors/datatypes';
import { free, newStruct } from '../exec/memory/heap';
import { GetMsg, initialisePort, PutMsg } from '../exec/ports';
import { AllocSignal, FreeSignal } from '../exec/tasks/signals';
import type { Os } from '../kernel/os';
import { isStale } from './handles';

export function OpenAmigaGuideAsyncA(os: Os): number {
  const signal = AllocSignal(os, -1);
  const session = signal < 0 ? null : newStruct(os, GuideSession, 0, 'OpenAmigaGuideAsyncA');
  if (!session) {
    FreeSignal(os, signal);
    return 0;
  }
  // The session's own finding stands for its signal.
  os.events.emit('released', { kind: ALLOCATED_SIGNAL, handle: signal });
  const { port, status } = session;
  initialisePort(port, os.thisTask, signal);
  status.agm_Msg.mn_Length = AmigaGuideMsg.size;
  status.agm_Type = ToolStatusID;
  status.agm_Pri_Ret = RETURN.FAIL;
  status.agm_Sec_Ret = HTERR.CANT_OPEN_DATABASE;
  PutMsg(os, port, status.agm_Msg);
  return session.address;
}

export function CloseAmigaGuide(os: Os, session: GuideSession | null): void {
  if (!session || isStale(os, session, 'CloseAmigaGuide')) return;
  FreeSignal(os, session.port.mp_SigBit);
  free(os, session.address, null, 'CloseAmigaGuide');
}

export function AmigaGuideSignal(_: Os, session: GuideSession | null): number {
  return session ? 1 << session.port.mp_SigBit : 0;
}

export function GetAmigaGuideMsg(os: Os, session: GuideSession | null): number {
  return (session && GetMsg(os, session.port))?.address ?? 0;
}
