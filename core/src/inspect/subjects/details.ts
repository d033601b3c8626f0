/** These helpers are shared by the details of all structs. */
import type { ActionName, ActionRequest } from '../../os/actions/actions';
import type { Inspected } from '../inspected';
import { fact } from '../listing';
import type { Action, Field, Inspection, Section, ShownStack } from '../views';
import { shownStack } from './shown-stack';

const MAX_FIELDS = 50;

/** A details function adds what the inspector shows of a struct beyond its fields. */
export type Details = (system: Inspected, address: number) => Partial<Inspection>;

const EFFECTS: Readonly<Record<ActionName, string>> = {
  abort: 'Calls AbortIO',
  activate: "Puts it back on Exec's lists",
  activateWindow: 'Calls ActivateWindow',
  askToClose: 'Sends IDCMP_CLOSEWINDOW',
  break: 'Calls Signal with Ctrl-C',
  closeDevice: 'Calls CloseDevice once',
  closeLibrary: 'Calls CloseLibrary once',
  commandBroker: 'Sends the command to its port',
  expunge: 'Calls RemLibrary',
  flush: 'Calls the low-memory handlers',
  freeze: "Takes it off Exec's lists",
  priority: 'Calls SetTaskPri',
  release: 'Calls ReleaseSemaphore',
  removeHandler: 'Calls RemMemHandler',
  removePort: 'Takes it off PortList',
  removeResource: 'Takes it off ResourceList',
  removeSemaphore: 'Takes it off SemaphoreList',
  removeServer: 'Calls RemIntServer',
  removeTask: 'Calls RemTask',
  screenToFront: 'Calls ScreenToFront',
  signal: 'Calls Signal with a mask',
  unlock: 'Calls UnLock',
  windowToFront: 'Calls WindowToFront',
};

export function action(label: string, name: ActionName, address: number, value = 0): Action {
  const request: ActionRequest = { name, address, value };
  return { label, effect: EFFECTS[name], request };
}

/** Makes a section with a line for each of the first items, or none if there are no items. */
export function sectionOf<T>(
  title: string,
  items: readonly T[],
  line: (item: T, index: number) => Field,
): Section[] {
  const rest = items.length > MAX_FIELDS ? [fact('…', `${items.length - MAX_FIELDS} more`)] : [];
  const fields = [...items.slice(0, MAX_FIELDS).map(line), ...rest];
  return fields.length ? [{ title, fields }] : [];
}

/** Returns the stack at which a program handed this object to the system, if one did. */
export function installStack({ checks }: Inspected, what: string, handle: number): ShownStack[] {
  const where = checks.holdings.siteOf({ kind: 'installed', handle });
  return where ? [shownStack(what, where)] : [];
}

/** Returns the stack at which a program allocated this object, if one did. */
export function allocationStack(
  { checks }: Inspected,
  what: string,
  address: number,
): ShownStack[] {
  const block = checks.mungwall.live.get(address);
  return block?.allocatedAt.addresses.length
    ? [shownStack(what, block.allocatedAt, block.allocatedWhen)]
    : [];
}
