/**
 * A census is what the system holds at one moment, as plain data. Taking a census changes nothing.
 */
import { JMP_OPCODE, JumpVector, LIB_VECTSIZE, Library } from '../../abi/exec/libraries';
import { type List, MinList, MinNode, Node } from '../../abi/exec/lists';
import { MemHeader } from '../../abi/exec/memory';
import { OPEN_DEVICE, OPEN_LIBRARY } from '../../abi/exec/resources';
import { OPEN_FONT } from '../../abi/graphics/drawing-resources';
import { hex } from '../../abi/memory';
import type { Os } from '../../os/kernel/os';
import type { Backtrace } from '../backtraces';
import { type SiteTotal, totalsBySite } from '../call-sites';
import type { Mungwall } from '../heap/mungwall';
import { type DesktopNode, desktopNodes } from './desktop-census';
import type { Holding, Holdings } from './holdings';

const MAX_NODES = 10_000;
const LISTS = {
  library: 'LibList',
  device: 'DeviceList',
  resource: 'ResourceList',
  port: 'PortList',
  semaphore: 'SemaphoreList',
} as const;
type ListKind = keyof typeof LISTS;
export type NodeKind = ListKind | DesktopNode['kind'];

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
  /** These are the resources that are neither blocks nor nodes, such as pens. `allocator` has the kind. */
  readonly handles: readonly SiteTotal[];
  /** These say why some lists could not be read to their ends. */
  readonly problems: readonly string[];
}

/** Returns the members of one of ExecBase's lists, as far as its links can be trusted. */
function nodesOf(os: Os, name: (typeof LISTS)[ListKind] | 'MemList', problems: string[]): Node[] {
  const list: List = os.observed[name];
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
function openCountOf(kind: ListKind, node: Node): number {
  if (kind === 'port' || kind === 'semaphore') return 0;
  const { opcode } = new JumpVector(node.memory, node.address - LIB_VECTSIZE);
  return kind !== 'resource' || opcode === JMP_OPCODE ? node.as(Library).lib_OpenCnt : 0;
}

function totalsOf(held: readonly Holding[]): SiteTotal[] {
  return totalsBySite(
    held.map(({ kind, where, count }) => ({
      allocator: kind.name,
      size: 0,
      count,
      allocatedAt: where,
    })),
  );
}

function openersOf(held: readonly Holding[], kind: NodeKind, address: number): SiteTotal[] {
  return totalsOf(held.filter((each) => each.kind.name === kind && each.handle === address));
}

export function takeCensus(os: Os, mungwall: Mungwall, holdings: Holdings): Census {
  const position = os.cpu.instructions;
  const problems: string[] = [];
  if (!os.observed.address)
    return { position, freeBytes: 0, blocks: [], nodes: [], handles: [], problems };
  const held = holdings.all;
  const opens = held.filter(({ kind }) => [OPEN_LIBRARY, OPEN_DEVICE, OPEN_FONT].includes(kind));
  const nodes = (Object.keys(LISTS) as ListKind[]).flatMap((kind) =>
    nodesOf(os, LISTS[kind], problems).map((node) => ({
      kind,
      name: node.name,
      address: node.address,
      openCount: openCountOf(kind, node),
      addedAt: holdings.siteOf({ kind: 'installed', handle: node.address }) ?? null,
      openers: openersOf(opens, kind, node.address),
    })),
  );
  const desktop = desktopNodes(os, problems).map((node) => ({
    ...node,
    addedAt: mungwall.live.get(node.address)?.allocatedAt ?? null,
    openers: openersOf(opens, node.kind, node.address),
  }));
  const handles = held.filter(({ kind }) => !kind.finding && kind !== OPEN_FONT);
  return {
    position,
    freeBytes: freeBytes(os, mungwall, problems),
    blocks: totalsBySite([...mungwall.live.values()].filter(({ layer }) => layer !== 'arena')),
    nodes: [...nodes, ...desktop],
    handles: totalsOf(handles),
    problems,
  };
}
