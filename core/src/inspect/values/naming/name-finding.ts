/**
 * Names the variable that a finding is about, at the moment when it is made. Whatever is said has
 * been checked against the machine, and in doubt nothing is said.
 */
import type { Evidence, VariableNamer } from '../../../checks/report/findings';
import type { FindingKind, FindingVariable } from '../../../checks/report/report';
import { isLeakOfBlocks } from '../../../checks/report/wording';
import { debugInfoOf } from '../../../debuginfo/debug-info';
import type { Inspected } from '../../inspected';
import { Stacks } from '../stacks';
import { nameAccess, nameBlock } from './accesses';
import { receiverOf } from './receiver';
import { nameSmashedArray } from './smashes';
import { nameUndefinedBits } from './undefined-bits';
import { named, withType } from './wording';

const BAD_FREES: readonly FindingKind[] = ['double-free', 'bad-free', 'wrong-size-free'];

function nameFinding(stacks: Stacks, evidence: Evidence): FindingVariable | undefined {
  const { kind, access, block, where } = evidence;
  if (kind === 'uninitialised-use') return nameUndefinedBits(stacks, evidence);
  if (access) return nameAccess(stacks, access, block);
  if (block && BAD_FREES.includes(kind)) return nameBlock(stacks, block);
  const receiver = isLeakOfBlocks(kind) ? receiverOf(stacks.system, where) : undefined;
  return receiver && named(receiver, `allocated for ${withType(receiver)}`);
}

export function variableNamer(system: Inspected): VariableNamer {
  /** A program without variables in its debug data pays for nothing here. */
  const stacksNow = (): Stacks | undefined => {
    const { state, cpu } = system.os;
    const isDescribed = state.modules.value.some(
      ({ symbolFile }) => debugInfoOf(symbolFile).variables.exist,
    );
    return isDescribed ? new Stacks(system, cpu.instructionAddress) : undefined;
  };
  return {
    ofFinding: (evidence) => {
      const stacks = stacksNow();
      return stacks && nameFinding(stacks, evidence);
    },
    ofOverflow: (slot, address) => {
      const stacks = stacksNow();
      return stacks && nameSmashedArray(stacks, slot, address);
    },
  };
}
