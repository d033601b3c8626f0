/**
 * These four have vectors but no autodocs. They are for tasks with an ETask, which the Exec of
 * AmigaOS 3.1 never makes, so no caller has children to ask about or to free.
 */
import { CHILD_NOTNEW } from '../../../abi/exec/tasks';

export function ChildStatus(): number {
  return CHILD_NOTNEW;
}

export function ChildFree(): undefined {
  return undefined;
}

export { ChildStatus as ChildOrphan, ChildStatus as ChildWait };
