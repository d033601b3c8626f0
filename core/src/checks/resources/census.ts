/**
 * A census is what the system holds at one moment, as plain data. Taking a census changes nothing.
 */
import { JMP_OPCODE, JumpVector, LIB_VECTSIZE, Library } from '../../abi/exec/libraries';
import { type List, MinList, MinNode, Node } from '../../abi/exec/lists';
import { MemHeader } from '../../abi/exec/memory';
import { OPEN_DEVICE, OPEN_LIBRARY } from '../../abi/exec/resources';
import { describeFont, OPEN_FONT } from '../../abi/graphics/drawing-resources';
import { TextFont } from '../../abi/graphics/text';
import { hex } from '../../abi/memory';
import { observedFonts } from '../../os/graphics/base';
import type { Os } from '../../os/kernel/os';
import type { Backtrace } from '../backtraces';
import { type SiteTotal, totalsBySite } from '../call-sites';
import type { Mungwall } from '../heap/mungwall';
import type { Holding, Holdings } from './holdings';

const MAX_NODES = 10_000;
const LISTS = {
  library: 'LibList',
  device: 'DeviceList',
  resource: 'ResourceList',
  port: 'PortList',
  semaphore: 'SemaphoreList',
} as const;
type ExecKind = keyof typeof LISTS;
export type NodeKind = ExecKind | 'font';

export interface CensusNode {
  readonly kind: NodeKind;
  readonly name: string;
  readonly address: number;
  readonly openCount: number;
  /** This is null unless a program added the node. */
  readonly addedAt: Backtrace | null;
  /** These are the opens that programs have made and not undone. */
  readonly openers: readonly SiteTotal[];
}

export interface Census {
  /** This counts instructions since power-on. */
  readonly position: number;
  readonly freeBytes: number;
  readonly blocks: readonly SiteTotal[];
  readonly nodes: readonly CensusNode[];
  /** These say why some lists could not be read to their ends. */
  readonly problems: readonly string[];
}

function nodesOf(os: Os, name: (typeof LISTS)[ExecKind] | 'MemList', problems: string[]): Node[] {
  return membersOf(os, os.observed[name], name, problems);
}

/** Returns the members of a list, as far as its links can be trusted. */
function membersOf(os: Os, list: List, name: string, problems: string[]): Node[] {
  const nodes = new Map<number, Node>();
  const problemAt = (at: number): string | null => {
    if (!os.memory.raw.isWritable(at, MinNode.size))
      return `leads to ${hex(at)}, where there is no node`;
    if (nodes.has(at)) return 'is circular';
    return nodes.size === MAX_NODES ? 'is implausibly long' : null;
  };
  for (let at = list.mlh_Head; at !== list.address + MinList.offsets.mlh_Tail;) {
    const problem = problemAt(at);
    if (problem) {
      problems.push(`${name} ${problem}`);
      break;
    }
    const node = new Node(os.memory.raw, at);
    nodes.set(at, node);
    at = node.ln_Succ;
  }
  return [...nodes.values()];
}

/** Returns what AvailMem would say: the blocks in the quarantine count as free. */
export function freeBytes(os: Os, { quarantine }: Mungwall, problems: string[] = []): number {
  return nodesOf(os, 'MemList', problems).reduce(
    (sum, header) => sum + header.as(MemHeader).mh_Free,
    quarantine.heldBytes,
  );
}

/** A resource need be no more than a Node. One with a jump table has a library's base. */
function openCountOf(kind: NodeKind, node: Node): number {
  if (kind === 'font') return node.as(TextFont).tf_Accessors;
  if (kind === 'port' || kind === 'semaphore') return 0;
  const { opcode } = new JumpVector(node.memory, node.address - LIB_VECTSIZE);
  return kind !== 'resource' || opcode === JMP_OPCODE ? node.as(Library).lib_OpenCnt : 0;
}

function openersOf(held: readonly Holding[], kind: NodeKind, address: number): SiteTotal[] {
  return totalsBySite(
    held
      .filter((each) => each.kind.name === kind && each.handle === address)
      .map(({ where, count }) => ({ allocator: kind, size: 0, count, allocatedAt: where })),
  );
}

function nodesOfKind(os: Os, kind: NodeKind, problems: string[]): Node[] {
  if (kind !== 'font') return nodesOf(os, LISTS[kind], problems);
  const fonts = observedFonts(os);
  return fonts ? membersOf(os, fonts, 'TextFonts', problems) : [];
}

export function takeCensus(os: Os, mungwall: Mungwall, holdings: Holdings): Census {
  const position = os.cpu.instructions;
  const problems: string[] = [];
  if (!os.observed.address) return { position, freeBytes: 0, blocks: [], nodes: [], problems };
  const opens = holdings.all.filter(({ kind }) =>
    [OPEN_LIBRARY, OPEN_DEVICE, OPEN_FONT].includes(kind),
  );
  const nodes = ([...Object.keys(LISTS), 'font'] as NodeKind[]).flatMap((kind) =>
    nodesOfKind(os, kind, problems).map((node) => ({
      kind,
      name: kind === 'font' ? describeFont(node.as(TextFont)) : node.name,
      address: node.address,
      openCount: openCountOf(kind, node),
      addedAt: holdings.siteOf({ kind: 'installed', handle: node.address }) ?? null,
      openers: openersOf(opens, kind, node.address),
    })),
  );
  return {
    position,
    freeBytes: freeBytes(os, mungwall, problems),
    blocks: totalsBySite([...mungwall.live.values()].filter(({ layer }) => layer !== 'arena')),
    nodes,
    problems,
  };
}
