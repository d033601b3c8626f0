import { Resident, RTF } from '../../abi/exec/libraries';
import { residentModules } from '../../os/exec/residents';
import { whyFailed } from '../boot-log';
import type { Inspected } from '../inspected';
import { structSubject, typeName } from '../listing';
import type { Listing, Row } from '../views';

const PHASES = ['SINGLETASK', 'COLDSTART', 'AFTERDOS'] as const;

export interface ResidentRow extends Row {
  readonly order: number;
  readonly name: string;
  readonly version: number;
  readonly priority: number;
  readonly type: string;
  readonly phase: string;
  readonly state: 'pending' | 'next' | 'initialising' | 'ready' | 'failed';
  readonly created: string;
  readonly bytes: number | null;
}

export function residentRows({ os, bootLog }: Inspected): Listing<ResidentRow> {
  const tags = residentModules(os.memory.raw, os.observed.ResModules);
  const current = bootLog.before.value?.resident;
  const pending = PHASES.flatMap((phase) =>
    tags.filter((tag) => tag.rt_Flags & RTF[phase] && !bootLog.records.has(tag.address)),
  );
  const stateOf = ({ address }: Resident): ResidentRow['state'] => {
    const record = bootLog.records.get(address);
    if (record) return record.succeeded ? 'ready' : 'failed';
    if (address === current) return 'initialising';
    return address === pending[0]?.address ? 'next' : 'pending';
  };
  const rows = tags.map((tag, index) => {
    const record = bootLog.records.get(tag.address);
    return {
      subject: structSubject(Resident, tag.address),
      order: index + 1,
      name: tag.name,
      version: tag.rt_Version,
      priority: tag.rt_Pri,
      type: typeName(tag.rt_Type),
      phase: PHASES.find((phase) => tag.rt_Flags & RTF[phase]) ?? '',
      state: stateOf(tag),
      created: record && !record.succeeded ? whyFailed(record) : (record?.created.join(', ') ?? ''),
      bytes: record?.bytes ?? null,
    };
  });
  return { rows, problem: null };
}
