/** Holds what the window shows, and what is selected in it. */
import type { CodeFocus, Link, Subject } from '@execscope/core/protocol';
import { create } from 'zustand';
import type { PaneName } from './panes/panes';
import type { ViewName } from './views/views';

const MAX_TRAIL = 50;

interface Workspace {
  readonly view: ViewName;
  readonly pane: PaneName;
  readonly selected: Subject | null;
  /** This is what was selected before each link that was followed, oldest first. */
  readonly trail: readonly Subject[];
  /** These ask the Memory view and the Debugger to show a particular address or piece of code. */
  readonly memoryAddress: number | null;
  readonly codeFocus: CodeFocus | null;
  /** The user has chosen the frame with this index in the backtrace of the shown task. */
  readonly frame: number | null;
}

export const useWorkspace = create<Workspace>(() => ({
  view: 'Tasks',
  pane: 'Console',
  selected: null,
  trail: [],
  memoryAddress: null,
  codeFocus: null,
  frame: null,
}));

export function showView(view: ViewName): void {
  useWorkspace.setState({ view });
}

export function showPane(pane: PaneName): void {
  useWorkspace.setState({ pane });
}

export function showMemory(memoryAddress: number): void {
  useWorkspace.setState({ view: 'Memory', memoryAddress });
}

/** With null, the Debugger shows where its task is. */
export function showCode(codeFocus: CodeFocus | null): void {
  useWorkspace.setState({ view: 'Debugger', codeFocus, ...(!codeFocus && { frame: null }) });
}

export function showFrame(frame: number, codeFocus: CodeFocus): void {
  useWorkspace.setState({ view: 'Debugger', codeFocus, frame });
}

export function select(selected: Subject | null): void {
  useWorkspace.setState({ selected, trail: [] });
}

/** After a boot or a launch, addresses and indexes mean other things. Only the drives stay. */
export function dropStaleSelection(): void {
  const { selected, trail } = useWorkspace.getState();
  select([...trail, selected].find((subject) => subject?.kind === 'drive') ?? null);
}

export function followLink(link: Link): void {
  if (link.kind === 'code') return showCode({ address: link.address });
  if (link.kind === 'bytes') return showMemory(link.address);
  useWorkspace.setState(({ selected, trail }) => ({
    selected: link,
    trail: [...trail, selected ?? []].flat().slice(-MAX_TRAIL),
  }));
}

export function goBackInTrail(): void {
  useWorkspace.setState(({ trail }) => ({
    selected: trail.at(-1) ?? null,
    trail: trail.slice(0, -1),
  }));
}

export function isSameSubject(a: Subject | null, b: Subject | null): boolean {
  if (!a || !b) return false;
  // A pointer's type often names only the start of a struct, such as the Task of a Process.
  if (a.kind === 'struct' && b.kind === 'struct') return a.address === b.address;
  return Object.entries(a).every(([key, value]) => b[key as keyof Subject] === value);
}
