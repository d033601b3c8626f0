/** The list of public screens, and their visitors. */
import { unlink } from '../../../abi/exec/lists';
import { Task } from '../../../abi/exec/tasks';
import { PrivateScreen } from '../../../abi/intuition/private';
import { PUBLIC_SCREEN_LOCK } from '../../../abi/intuition/resources';
import { PSNF_PRIVATE, PubScreenNode, Screen } from '../../../abi/intuition/screens';
import { writeString } from '../../../abi/memory';
import { freeSystem, newStruct } from '../../exec/memory/heap';
import { ObtainSemaphore, ReleaseSemaphore } from '../../exec/tasks/semaphores';
import { Signal } from '../../exec/tasks/signals';
import { procedure } from '../../kernel/calls/procedure';
import { Os } from '../../kernel/os';
import { allScreens, intuitionBase } from '../state';
import type { ScreenTags } from './screen-tags';

export const WORKBENCH_NAME = 'Workbench';

function publicNodes(os: Os): PubScreenNode[] {
  return [...intuitionBase(os).PubScreens.members(PubScreenNode)];
}

/** Finds a screen by its public name, in either case, even if it is private for now. */
export function publicNodeNamed(os: Os, name: string): PubScreenNode | null {
  return (
    publicNodes(os).find(({ psn_Node }) => psn_Node.name.toLowerCase() === name.toLowerCase()) ??
    null
  );
}

/** The screen begins as a private one. Says whether there was memory for its node. */
export function addPublicNode(
  os: Os,
  screen: PrivateScreen,
  name: string,
  tags: ScreenTags,
): boolean {
  const node = newStruct(os, PubScreenNode, name.length + 1);
  if (!node) return false;
  node.psn_Node.ln_Name = node.address + PubScreenNode.size;
  writeString(os.memory, node.psn_Node.ln_Name, name);
  node.psn_Screen = screen;
  node.psn_Flags = PSNF_PRIVATE;
  node.psn_Size = PubScreenNode.size + name.length + 1;
  if (tags.PubSig !== undefined && tags.PubSig < 32) {
    node.psn_SigBit = tags.PubSig;
    node.psn_SigTask = tags.PubTask ? new Task(os.memory, tags.PubTask) : os.thisTask;
  }
  intuitionBase(os).PubScreens.addTail(node);
  screen.PubNode = node;
  return true;
}

function stopBeingDefault(os: Os, screen: Screen): void {
  const base = intuitionBase(os);
  if (screen.is(base.DefaultPubScreen)) base.DefaultPubScreen = null;
}

export function removePublicNode(os: Os, screen: PrivateScreen): void {
  stopBeingDefault(os, screen);
  if (screen.PubNode) unlink(screen.PubNode);
  freeSystem(os, screen.PubNode);
  screen.PubNode = null;
}

export function addVisitor(screen: Screen): void {
  const node = screen.as(PrivateScreen).PubNode;
  if (node) node.psn_VisitorCount++;
}

export function removeVisitor(os: Os, screen: Screen): void {
  const node = screen.as(PrivateScreen).PubNode;
  if (node && --node.psn_VisitorCount === 0 && node.psn_SigTask)
    Signal(os, node.psn_SigTask, 1 << node.psn_SigBit);
}

export function UnlockPubScreen(os: Os, name: string | null, address: number): void {
  const meant = name === null ? address : publicNodeNamed(os, name)?.psn_Screen.address;
  const screen = allScreens(os)
    .find((each) => each.address === meant)
    ?.as(PrivateScreen);
  if (!screen?.Locks) return;
  screen.Locks--;
  os.events.emit('released', { kind: PUBLIC_SCREEN_LOCK, handle: screen.address });
  removeVisitor(os, screen);
}

export const LockPubScreenList = procedure('LockPubScreenList', () => ({}))
  .do((os) => ObtainSemaphore(os, intuitionBase(os).PubScreenLock))
  .returns((os) => intuitionBase(os).PubScreens);

export function UnlockPubScreenList(os: Os): void {
  ReleaseSemaphore(os, intuitionBase(os).PubScreenLock);
}

export function NextPubScreen(os: Os, screen: number, buffer: number): number {
  const nodes = publicNodes(os);
  const next =
    nodes[nodes.findIndex(({ psn_Screen }) => psn_Screen.address === screen) + 1] ?? nodes[0];
  if (!next) return 0;
  writeString(os.memory, buffer, next.psn_Node.name);
  return buffer;
}

export function SetDefaultPubScreen(os: Os, name: string | null): void {
  const node = name === null ? null : publicNodeNamed(os, name);
  if (name === null || (node && !(node.psn_Flags & PSNF_PRIVATE)))
    intuitionBase(os).DefaultPubScreen = node?.psn_Screen ?? null;
}

export function GetDefaultPubScreen(os: Os, buffer: number): Screen | null {
  const screen = intuitionBase(os).DefaultPubScreen;
  if (buffer)
    writeString(
      os.memory,
      buffer,
      screen?.as(PrivateScreen).PubNode?.psn_Node.name ?? WORKBENCH_NAME,
    );
  return screen;
}

export function SetPubScreenModes(os: Os, modes: number): number {
  const base = intuitionBase(os);
  const old = base.PubScreenModes;
  base.PubScreenModes = modes;
  return old;
}

/** Returns 1 if the screen now has the status that was asked for. */
export function PubScreenStatus(os: Os, screen: Screen, flags: number): number {
  const node = screen.as(PrivateScreen).PubNode;
  if (!node || (flags & PSNF_PRIVATE && node.psn_VisitorCount > 0)) return 0;
  node.psn_Flags = flags & PSNF_PRIVATE;
  if (flags & PSNF_PRIVATE) stopBeingDefault(os, screen);
  return 1;
}
