/**
 * Loads the nodes of an overlaid executable. The program's overlay manager decides when: it frees the
 * old node by hand, seeks in the file, and calls LoadSeg without a name.
 */
import { ERROR } from '../../../../abi/dos/errors';
import type { FileHandle } from '../../../../abi/dos/files';
import { BPTR, fromBptr } from '../../../../abi/types';
import type { OverlayNode } from '../../../../formats/executable';
import { ExecutableCache } from '../../../../formats/executable-cache';
import { FormatError } from '../../../../formats/format-error';
import { parseOverlayNode } from '../../../../formats/hunk';
import type { LoadedModule } from '../../../kernel/loaded-modules';
import { procedure } from '../../../kernel/calls/procedure';
import type { Os } from '../../../kernel/os';
import { allocated, DosError } from '../../dos-error';
import { readToEnd } from '../io/whole-files';
import { addModule, allocateSegments, placeSections, segmentsOn, UnLoadSeg } from './segments';

/** A manager may load the same few nodes over and over. This is only a cache. */
const NODES = new ExecutableCache(parseOverlayNode);

function nodeIn(bytes: Uint8Array): OverlayNode {
  try {
    return NODES.parse(bytes);
  } catch (error) {
    throw error instanceof FormatError ? new DosError(ERROR.BAD_HUNK, error.message) : error;
  }
}

/** A manager tells nobody when it frees a node, but it must take it off the root's list. */
function forgetFreedNodes(os: Os, root: LoadedModule): void {
  const linked = segmentsOn(os, root.segList);
  const isFreed = ({ nodeOf, segList }: LoadedModule): boolean =>
    nodeOf === root.segList && !linked.includes(segList);
  const freed = os.state.modules.value.filter(isFreed);
  os.state.modules.value = os.state.modules.value.filter((module) => !isFreed(module));
  for (const module of freed) os.events.emit('moduleUnloaded', { module });
}

function loadNode(os: Os, table: number, node: OverlayNode): number {
  const root = os.state.modules.value.find(({ overlay }) => overlay?.segmentTable === table);
  if (root) forgetFreedNodes(os, root);
  const segments = allocated(allocateSegments(os, node));
  const [segList = 0] = segments;
  const slot = (index: number): number => table + index * BPTR.size;
  [...segments, 0].forEach((each, index) => os.memory.write32(slot(node.first + index), each));
  const segmentAt = (index: number): number => os.memory.read32(slot(index));
  const isLinkable = node.sections.every(({ relocations }) =>
    relocations.every(({ target }) => target === null || segmentAt(target) !== 0),
  );
  if (!isLinkable) {
    UnLoadSeg(os, segList);
    os.memory.write32(slot(node.first), 0);
    throw new DosError(ERROR.BAD_HUNK);
  }
  const loaded = placeSections(os, node, segments, segmentAt);
  const name = root?.name ?? 'overlay';
  addModule(os, { name, segList, nodeOf: root?.segList, segments: loaded }, node);
  return segList;
}

/** `table` is a BPTR to the table of segments. The file must be at the node's HUNK_HEADER. */
export const loadOverlayNode = procedure('LoadOverlayNode', (table: number, file: FileHandle) => ({
  table,
  file,
}))
  .let('bytes', (os, { file }) => readToEnd(os, file))
  .returns((os, { table, bytes }) => loadNode(os, fromBptr(table), nodeIn(bytes)));
