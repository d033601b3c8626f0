/** Puts executables into memory as segment lists. */
import { SegmentHeader } from '../../../../abi/dos/process';
import { MEMF } from '../../../../abi/exec/memory';
import { CycleGuard } from '../../../../abi/guest-error';
import { BPTR, fromBptr, toBptr } from '../../../../abi/types';
import type { Executable, Section } from '../../../../formats/executable';
import { allocate, free } from '../../../exec/memory/heap';
import { type LoadedSegment, MODULE_FILES } from '../../../kernel/loaded-modules';
import type { Os } from '../../../kernel/os';

/** Returns the address of a segment's contents, which follow the link that its BPTR points to. */
export function segmentStart(segment: number): number {
  return fromBptr(segment) + BPTR.size;
}

function headerOf(os: Os, segment: number): SegmentHeader {
  return new SegmentHeader(os.memory, fromBptr(segment) - SegmentHeader.offsets.next);
}

/** Returns a BPTR to the first segment, or 0 if memory ran out. */
export function loadExecutable(
  os: Os,
  name: string,
  executable: Executable,
  isLibrary = false,
): number {
  const { sections } = executable;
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
    return 0;
  }
  return placeExecutable(os, name, executable, links, isLibrary);
}

/** Fills and links cleared segments. `links` has the address of each one's link. */
export function placeExecutable(
  os: Os,
  name: string,
  executable: Executable,
  links: readonly number[],
  isLibrary: boolean,
): number {
  const { sections } = executable;
  const segments = links.map(toBptr);
  const startOf = (index: number): number => segmentStart(segments[index] ?? 0);
  const loaded = sections.map((section, index): LoadedSegment => {
    headerOf(os, segments[index] ?? 0).next = segments[index + 1] ?? 0;
    placeSection(os, section, startOf(index), startOf);
    return { address: startOf(index), size: section.size };
  });
  const segList = segments[0] ?? 0;
  const module = { name, segList, isLibrary, segments: loaded, symbolFile: executable };
  MODULE_FILES.set(module, executable);
  os.state.modules.value = [...os.state.modules.value, module];
  os.events.emit('codeLoaded', null);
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

export function UnLoadSeg(os: Os, segList: number): boolean {
  const module = os.state.modules.value.find((each) => each.segList === segList);
  if (module) os.events.emit('moduleUnloading', { module });
  const guard = new CycleGuard('A segment list');
  for (let segment = segList; segment !== 0;) {
    guard.visit(segment);
    const { next } = headerOf(os, segment);
    free(os, fromBptr(segment), null, 'UnLoadSeg');
    segment = next;
  }
  os.state.modules.value = os.state.modules.value.filter((each) => each.segList !== segList);
  if (module) os.events.emit('moduleUnloaded', { module });
  return segList !== 0;
}
