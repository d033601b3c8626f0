/** The extended nodes of graphics.library, which add fields to a View or a ViewPort. */
import { MonitorSpec, SpecialMonitor } from '../../../abi/graphics/displayinfo';
import { ExtendedNode, GFX_NODE, ViewExtra, ViewPortExtra } from '../../../abi/graphics/view';
import { Table } from '../../../machine/checkpoint';
import { allocateSystem, free } from '../../exec/memory/heap';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';
import { initExtendedNode } from './base';

const NODE_SIZES = new Map<number, number>([
  [GFX_NODE.VIEW_EXTRA_TYPE, ViewExtra.size],
  [GFX_NODE.VIEWPORT_EXTRA_TYPE, ViewPortExtra.size],
  [GFX_NODE.SPECIAL_MONITOR_TYPE, SpecialMonitor.size],
  [GFX_NODE.MONITOR_SPEC_TYPE, MonitorSpec.size],
]);

/** This maps the address of a struct to that of its node. */
const associations = moduleState(() => new Table<number, number>());

export function GfxNew(os: Os, type: number): ExtendedNode | null {
  const address = allocateSystem(os, NODE_SIZES.get(type) ?? 0);
  if (!address) return null;
  const node = new ExtendedNode(os.memory, address);
  initExtendedNode(os, node, type);
  return node;
}

function disassociate(os: Os, { address }: ExtendedNode): void {
  const table = associations(os);
  for (const [pointer, node] of [...table]) if (node === address) table.delete(pointer);
}

export function GfxFree(os: Os, node: ExtendedNode | null): void {
  if (!node) return;
  disassociate(os, node);
  free(os, node.address, null, 'GfxFree');
}

export function GfxAssociate(os: Os, pointer: number, node: ExtendedNode): void {
  disassociate(os, node);
  associations(os).set(pointer, node.address);
  const type = node.xln_Subtype;
  if (type === GFX_NODE.VIEW_EXTRA_TYPE) node.as(ViewExtra).View = pointer;
  if (type === GFX_NODE.VIEWPORT_EXTRA_TYPE) node.as(ViewPortExtra).ViewPort = pointer;
}

export function GfxLookUp(os: Os, pointer: number): ExtendedNode | null {
  const address = associations(os).get(pointer);
  return address ? new ExtendedNode(os.memory, address) : null;
}
