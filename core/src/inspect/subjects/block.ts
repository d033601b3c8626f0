import { hex } from '../../abi/memory';
import type { Block } from '../../checks/heap/blocks';
import { counted } from '../../checks/report/wording';
import type { Inspected } from '../inspected';
import { fact, siteOf } from '../listing';
import { structOfBlock } from '../memory/block-struct';
import { structFields } from '../struct-fields';
import type { Inspection, Section } from '../views';
import { shownStack } from './shown-stack';
import { typedSection } from './typed-block';

const MAX_INNER_BLOCKS = 20;

function sectionsOf(system: Inspected, block: Block): Section[] {
  const { os, checks } = system;
  const struct = structOfBlock(os, block);
  const inner = block.freedAt ? [] : checks.innerBlocks.within(block.address);
  const sections = [
    block.pool !== 0 && {
      title: 'Pool',
      fields: [fact('header', hex(block.pool), { kind: 'block', address: block.pool })],
    },
    inner.length > 0 && {
      title: `${counted(inner.length, 'block')} taken with Allocate`,
      fields: inner
        .slice(0, MAX_INNER_BLOCKS)
        .map(({ address, size, allocatedAt }) =>
          fact(siteOf(allocatedAt), counted(size, 'byte'), { kind: 'inner-block', address }),
        ),
    },
    struct
      ? {
          title: `struct ${struct.layout.structName}`,
          fields: structFields(system, struct.layout, struct.address),
        }
      : typedSection(system, block),
  ];
  return sections.flatMap((section) => section || []);
}

/** Describes a block that is live or in quarantine. */
export function inspectBlock(system: Inspected, at: number): Inspection | null {
  const { mungwall } = system.checks;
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
    sections: sectionsOf(system, block),
  };
}

/** Describes a block that Allocate cut from another. The two may have the same address. */
export function inspectInnerBlock({ checks }: Inspected, at: number): Inspection | null {
  const block = checks.innerBlocks.all.find(({ address }) => address === at);
  if (!block) return null;
  const { address, size, arena, allocatedAt, allocatedWhen } = block;
  const holder = fact('block', hex(arena), { kind: 'block', address: arena });
  return {
    title: `Block at ${hex(address)}`,
    summary: `${counted(size, 'byte')} from Allocate, without walls`,
    address,
    stacks: [shownStack('allocated', allocatedAt, allocatedWhen)],
    sections: [{ title: 'Taken from', fields: [holder] }],
  };
}
