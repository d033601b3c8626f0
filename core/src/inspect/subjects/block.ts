import { hex } from '../../abi/memory';
import { counted } from '../../checks/wording';
import type { Inspected } from '../inspected';
import type { Inspection } from '../views';
import { shownStack } from './shown-stack';

/** A block that is live, or was freed not long ago. */
export function inspectBlock({ checks: { mungwall } }: Inspected, at: number): Inspection | null {
  const block =
    mungwall.live.get(at) ?? mungwall.quarantine.blocks.find(({ address }) => address === at);
  if (!block) return null;
  const { address, size, allocator, allocatedAt, allocatedWhen, freedAt, freedWhen } = block;
  const origin = allocator === 'system' ? 'that the system took for itself' : `from ${allocator}`;
  return {
    title: `${freedAt ? 'Freed block' : 'Block'} at ${hex(address)}`,
    summary: `${counted(size, 'byte')} ${origin}; ${block.extent.length} with its walls`,
    address,
    stacks: [
      shownStack('allocated', allocatedAt, allocatedWhen),
      ...(freedAt ? [shownStack('freed', freedAt, freedWhen)] : []),
    ],
  };
}
