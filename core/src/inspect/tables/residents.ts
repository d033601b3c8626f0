import { Resident, RTF } from '../../abi/exec/libraries';
import { residentModules } from '../../os/exec/libraries/residents';
import { whyFailed } from '../../record/boot-log';
import type { Inspected } from '../inspected';
import { structSubject, typeName } from '../listing';
import type { Listing, Row } from '../views';

const PHASES = ['SINGLETASK', 'COLDSTART', 'AFTERDOS'] as const;

export interface ResidentRow extends Row {
  readonly address: number;
  readonly order: number;
  readonly name: string;
  readonly version: number;
  readonly priority: number;
  readonly type: string;
  readonly phase: string;
  readonly state: 'on demand' | 'pending' | 'next' | 'initialising' | 'ready' | 'failed';
  readonly created: string;
  readonly bytes: number | null;
}

/** The tasks of one device are named once: `task ata.device unit 0, unit 1`. */
function listed(created: readonly string[]): string {
  const stemOf = (each = ''): string => /^.* (?=unit \d+$)/.exec(each)?.[0] ?? '';
  return created
    .map((each, index) =>
      stemOf(each) === stemOf(created[index - 1]) ? each.slice(stemOf(each).length) : each,
    )
    .join(', ');
}

/**
 * Returns the index of a module's first phase. One without any starts when it is first opened, and
 * comes last.
 */
function phaseIndexOf(tag: Resident): number {
  const index = PHASES.findIndex((phase) => tag.rt_Flags & RTF[phase]);
  return index < 0 ? PHASES.length : index;
}

/** Lists modules in the order in which Exec starts them: by phase, and then by priority. */
export function residentRows({ os, bootLog }: Inspected): Listing<ResidentRow> {
  const tags = residentModules(os.memory.raw, os.observed.ResModules).sort(
    (a, b) => phaseIndexOf(a) - phaseIndexOf(b),
  );
  const current = bootLog.before.value?.resident;
  const next = tags.find(
    (tag) => phaseIndexOf(tag) < PHASES.length && !bootLog.records.has(tag.address),
  );
  const stateOf = (tag: Resident): ResidentRow['state'] => {
    const { address } = tag;
    const record = bootLog.records.get(address);
    if (record) return record.succeeded ? 'ready' : 'failed';
    if (address === current) return 'initialising';
    if (phaseIndexOf(tag) === PHASES.length) return 'on demand';
    return address === next?.address ? 'next' : 'pending';
  };
  const rows = tags.map((tag, index) => {
    const record = bootLog.records.get(tag.address);
    return {
      subject: structSubject(Resident, tag.address),
      address: tag.address,
      order: index + 1,
      name: tag.name,
      version: tag.rt_Version,
      priority: tag.rt_Pri,
      type: typeName(tag.rt_Type),
      phase: PHASES[phaseIndexOf(tag)] ?? '',
      state: stateOf(tag),
      created: record && !record.succeeded ? whyFailed(record) : listed(record?.created ?? []),
      bytes: record?.bytes ?? null,
    };
  });
  return { rows, problem: null, present: next && tags.indexOf(next) };
}
