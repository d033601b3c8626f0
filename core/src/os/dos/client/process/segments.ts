/** Puts executables into memory as segment lists. */
import { SegmentHeader } from '../../../../abi/dos/process';
import { MEMF } from '../../../../abi/exec/memory';
import { chain, CycleGuard } from '../../../../abi/guest-error';
import { BPTR, fromBptr, toBptr } from '../../../../abi/types';
import type { Executable, Section } from '../../../../formats/executable';
import { allocate, free } from '../../../exec/memory/heap';
import {
  type LoadedModule,
  type LoadedSegment,
  MODULE_FILES,
} from '../../../kernel/loaded-modules';
import type { Os } from '../../../kernel/os';
import { attachOverlay, detachOverlay } from './overlay-root';

/** Returns the address of a segment's contents, which follow the link that its BPTR points to. */
export function segmentStart(segment: number): number {
  return fromBptr(segment) + BPTR.size;
}

function headerOf(os: Os, segment: number): SegmentHeader {
  return new SegmentHeader(os.memory, fromBptr(segment) - SegmentHeader.offsets.next);
}

/** Returns a BPTR to each segment, linked in order, or null if memory ran out. */
export function allocateSegments(os: Os, { sections }: Executable): number[] | null {
  const links = sections.map(({ size, requirements }) =>
    allocate(os, {
      size: size + BPTR.size,
      requirements: requirements | MEMF.PUBLIC | MEMF.CLEAR,
      allocator: 'LoadSeg',
      hasSizeLong: true,
    }),
  );
  if (links.includes(0)) {
    for (const link of links) free(os, link, null, 'LoadSeg');
    return null;
  }
  return linkSegments(os, links);
}

function linkSegments(os: Os, links: readonly number[]): number[] {
  const segments = links.map(toBptr);
  segments.forEach((segment, index) => (headerOf(os, segment).next = segments[index + 1] ?? 0));
  return segments;
}

/** `segmentAt` finds the segment that a relocation names. */
export function placeSections(
  os: Os,
  { sections }: Executable,
  segments: readonly number[],
  segmentAt = (index: number): number => segments[index] ?? 0,
): LoadedSegment[] {
  return sections.map((section, index) => {
    const address = segmentStart(segments[index] ?? 0);
    placeSection(os, section, address, (target) => segmentStart(segmentAt(target)));
    return { address, size: section.size };
  });
}

export function addModule(
  os: Os,
  loaded: Omit<LoadedModule, 'symbolFile'>,
  file: Executable,
): void {
  const module = { ...loaded, symbolFile: file };
  MODULE_FILES.set(module, file);
  os.state.modules.value = [...os.state.modules.value, module];
  os.events.emit('codeLoaded', null);
}

/** Returns a BPTR to the first segment, or 0 if memory ran out. */
export function loadExecutable(
  os: Os,
  name: string,
  executable: Executable,
  isLibrary = false,
): number {
  const segments = allocateSegments(os, executable);
  if (!segments) return 0;
  const segList = placeExecutable(os, name, executable, segments.map(fromBptr), isLibrary);
  if (!segList) UnLoadSeg(os, segments[0] ?? 0);
  return segList;
}

/**
 * Fills and links cleared segments. `links` has the address of each one's link. Returns 0 if there is
 * no memory for what an overlay manager needs.
 */
export function placeExecutable(
  os: Os,
  name: string,
  executable: Executable,
  links: readonly number[],
  isLibrary: boolean,
): number {
  const linked = linkSegments(os, links);
  const [segList = 0] = linked;
  const segments = placeSections(os, executable, linked);
  const overlay =
    executable.overlay && attachOverlay(os, segmentStart(segList), linked, executable.overlay);
  if (overlay === null) return 0;
  addModule(os, { name, segList, isLibrary, segments, ...(overlay && { overlay }) }, executable);
  return segList;
}

function placeSection(
  os: Os,
  section: Section,
  start: number,
  startOf: (index: number) => number,
): void {
  const { memory } = os;
  memory.writeBytes(start, section.data);
  for (const { offset, target, relative } of section.relocations) {
    const at = start + offset;
    const base = target === null ? 0 : startOf(target);
    memory.write32(at, memory.read32(at) + base - (relative ? at : 0));
  }
}

/** Returns a BPTR to each segment on a list. */
export function segmentsOn(os: Os, segList: number): number[] {
  return [...chain('A segment list', segList, (segment) => headerOf(os, segment).next)];
}

export function UnLoadSeg(os: Os, segList: number): boolean {
  const isGoing = (each: LoadedModule): boolean =>
    each.segList === segList || each.nodeOf === segList;
  const going = os.state.modules.value.filter(isGoing);
  for (const module of going) os.events.emit('moduleUnloading', { module });
  const guard = new CycleGuard('A segment list');
  for (let segment = segList; segment !== 0;) {
    guard.visit(segment);
    const { next } = headerOf(os, segment);
    free(os, fromBptr(segment), null, 'UnLoadSeg');
    segment = next;
  }
  os.state.modules.value = os.state.modules.value.filter((each) => !isGoing(each));
  for (const module of going) {
    if (module.overlay) detachOverlay(os, module.overlay);
    os.events.emit('moduleUnloaded', { module });
  }
  return segList !== 0;
}
