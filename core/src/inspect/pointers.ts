/** Links a pointer to its struct if the type is known, or else to its code, block or bytes. */
import { DosList } from '../abi/dos/dos-list';
import { FileLock } from '../abi/dos/files';
import { PathNode, SegmentHeader } from '../abi/dos/process';
import { Interrupt } from '../abi/exec/interrupts';
import { Library, Resident } from '../abi/exec/libraries';
import { List, MinList, MinNode, Node, NT } from '../abi/exec/lists';
import { MemChunk, MemHeader } from '../abi/exec/memory';
import { SignalSemaphore } from '../abi/exec/semaphores';
import { Message, MsgPort, Task } from '../abi/exec/tasks';
import { Gadget } from '../abi/intuition/gadgets';
import { Screen } from '../abi/intuition/screens';
import { Window } from '../abi/intuition/windows';
import { type FieldType, fromBptr, type Layout } from '../abi/types';
import { locate } from '../os/kernel/loaded-modules';
import type { Inspected } from './inspected';
import { structSubject } from './listing';
import type { Link } from './views';

/** These are the targets of the fields that are declared as a plain APTR or BPTR. */
export const FIELD_TARGETS: ReadonlyMap<string, Layout> = new Map<string, Layout>([
  ['cli_CommandDir', PathNode],
  ['di_DevInfo', DosList],
  ['dl_IntuitionBase', Library],
  ['dl_UtilityBase', Library],
  ['dol_Next', DosList],
  ['dol_Task', MsgPort],
  ['fh_Type', MsgPort],
  ['FirstWindow', Window],
  ['fl_Link', FileLock],
  ['fl_Task', MsgPort],
  ['fl_Volume', DosList],
  ['mc_Next', MemChunk],
  ['mh_First', MemChunk],
  ['NextGadget', Gadget],
  ['NextScreen', Screen],
  ['NextWindow', Window],
  ['path_Next', PathNode],
  ['pr_ConsoleTask', MsgPort],
  ['pr_FileSystemTask', MsgPort],
  ['rt_MatchTag', Resident],
  ['sr_Waiter', Task],
]);

const NODE_TYPES = new Map<number, Layout>([
  [NT.TASK, Task],
  [NT.PROCESS, Task],
  [NT.INTERRUPT, Interrupt],
  [NT.SOFTINT, Interrupt],
  [NT.LIBRARY, Library],
  [NT.DEVICE, Library],
  [NT.RESOURCE, Library],
  [NT.MSGPORT, MsgPort],
  [NT.MESSAGE, Message],
  [NT.REPLYMSG, Message],
  [NT.MEMORY, MemHeader],
  [NT.SIGNALSEM, SignalSemaphore],
]);

/** No declared pointer type leads to these structs, so the inspector learns of them here. */
export const POINTER_TARGETS: readonly Layout[] = [
  ...FIELD_TARGETS.values(),
  ...NODE_TYPES.values(),
  ...[List, MinList, MinNode],
];

const NODE_FIELD = /^(m?)l[nh]_(?:Succ|Pred|Head|TailPred)$/;
const CODE_FIELD = /(?:Code|Capture|Func|_Switch|_Launch|_PktWait|DebugEntry)$/;
const SEGMENT_LIST_FIELDS = ['cli_Module', 'next'];
const POINTER_TYPES = ['APTR', 'BPTR', 'STRPTR', 'BSTR'];

/**
 * Links to a list neighbour, which is a node, or else the head or tail within the list's header.
 */
function neighbour({ os }: Inspected, address: number, isMinimal: boolean): Link {
  const { ln_Succ, ln_Pred, ln_Type } = new Node(os.memory.raw, address);
  const header = isMinimal ? MinList : List;
  if (!ln_Succ) return structSubject(header, (address - MinList.offsets.mlh_Tail) >>> 0);
  if (!ln_Pred) return structSubject(header, address);
  return structSubject(isMinimal ? MinNode : (NODE_TYPES.get(ln_Type) ?? Node), address);
}

/** Only a pointer to the start of a block links to the block. Any other links to the bytes. */
function untyped({ os, checks }: Inspected, address: number): Link {
  const { live, quarantine } = checks.mungwall;
  if (live.has(address) || quarantine.holding(address)?.address === address)
    return { kind: 'block', address };
  const isCode = os.rom.trapAt(address) ?? locate(os.state.modules.value, address)?.line;
  return { kind: isCode ? 'code' : 'bytes', address };
}

type Declared = Pick<FieldType<unknown>, 'name' | 'shape'>;

export function isPointer({ name }: Declared): boolean {
  return POINTER_TYPES.includes(name);
}

/**
 * Makes the link for a field or an argument. It returns null for NULL, and for what is no pointer.
 */
export function pointerLink(
  system: Inspected,
  name: string,
  type: Declared,
  value: number,
): Link | null {
  if (!value || !isPointer(type)) return null;
  const { shape } = type;
  const address = type.name === 'BPTR' || type.name === 'BSTR' ? fromBptr(value) : value >>> 0;
  if (shape.kind === 'string' || shape.kind === 'bstring') return { kind: 'bytes', address };
  const target = 'target' in shape ? shape.target() : FIELD_TARGETS.get(name);
  if (target) return structSubject(target, address);
  if (SEGMENT_LIST_FIELDS.includes(name))
    return structSubject(SegmentHeader, (address - SegmentHeader.offsets.next) >>> 0);
  const [isNode, minimal] = NODE_FIELD.exec(name) ?? [];
  if (isNode) return neighbour(system, address, minimal === 'm');
  return CODE_FIELD.test(name) ? { kind: 'code', address } : untyped(system, address);
}
