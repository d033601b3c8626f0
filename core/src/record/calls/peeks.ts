/** Captures what an argument points to at the time of the call, since it may be gone later. */
import { ETD, NSCMD, TD } from '../../abi/disk/trackdisk';
import { actionOf, BCPL_STRING, declarationOf, nameOfPacket } from '../../abi/dos/actions';
import { FileHandle, FileLock } from '../../abi/dos/files';
import { DosPacket } from '../../abi/dos/packets';
import { NP } from '../../abi/dos/tags';
import { Interrupt } from '../../abi/exec/interrupts';
import { CMD, IORequest } from '../../abi/exec/io';
import { Library, Resident } from '../../abi/exec/libraries';
import { Node } from '../../abi/exec/lists';
import { SignalSemaphore } from '../../abi/exec/semaphores';
import { Message, MsgPort, Task } from '../../abi/exec/tasks';
import { decodeLatin1, hex, readBString, readString } from '../../abi/memory';
import { TR } from '../../abi/timer';
import { fromBptr, type Layout, type Names } from '../../abi/types';
import { TAG, TagItem } from '../../abi/utility';
import { spelt } from '../../abi/vectors/spelling';
import type { Parameter } from '../../abi/vectors/vector';
import type { PagedMemory } from '../../machine/paged-memory';
import { ATA_NAME, MFM_NAME, TRACKDISK_NAME } from '../../os/devices/disk/drives';
import { TIMER_NAME } from '../../os/devices/timer/module';
import { knownFileName, knownLockName } from '../../os/dos/client/handed-out';
import { argumentsIn } from '../../os/dos/client/packets';
import type { Os } from '../../os/kernel/os';
import type { LibraryCall } from '../../os/kernel/rom/routine';
import { quoted, valueText } from './value-text';

const MAX_STRING = 255;
const MAX_BYTES = 48;
const MAX_TAGS = 16;
/** Below this, a tag's data reads best in decimal. */
const SMALL_NUMBER = 0x10000;

/**
 * A peek turns a register's value into a note on what it points to, or null if there is none.
 * `others` gives the other arguments, if those are not in the registers.
 */
export type Peek = (os: Os, value: number, others?: (register: number) => number) => string | null;

export interface Peeker {
  readonly peek: Peek;
  /** Formats the argument from the note and the register's own text. */
  readonly show: (note: string, plain: string) => string;
}

function isMapped(memory: PagedMemory, address: number): boolean {
  return address !== 0 && memory.regionAt(memory.physical(address)) !== undefined;
}

/** A note is read one character longer than is shown, which tells that the text was cut. */
function cut(note: string, limit: number): string {
  return note.length > limit ? `${quoted(note.slice(0, limit))}...` : quoted(note);
}

/** Reads the name that a struct points to. */
function nameIn(field: number): Peek {
  return ({ memory, names }, struct) => {
    const address = struct && memory.raw.read32(struct + field);
    return address ? names.at(address) : null;
  };
}

const nodeName = nameIn(Node.offsets.ln_Name);

const NAMES = new Map<Layout, Peek>([
  ...[Interrupt, Library, MsgPort, SignalSemaphore, Task].map((type) => [type, nodeName] as const),
  [Resident, nameIn(Resident.offsets.rt_Name)],
  [FileLock, (os, lock) => knownLockName(os, fromBptr(lock))],
  [FileHandle, (os, file) => knownFileName(os, fromBptr(file))],
]);

const deviceName: Peek = (os, request) =>
  nodeName(os, os.memory.raw.read32(request + IORequest.offsets.io_Device));

const STANDARD_COMMANDS = spelt(CMD);
const COMMANDS = new Map([
  [TIMER_NAME, spelt(CMD, TR)],
  ...[TRACKDISK_NAME, MFM_NAME, ATA_NAME].map(
    (name) => [name, spelt(CMD, TD, ETD, NSCMD)] as const,
  ),
]);

const commandName: Peek = (os, request) => {
  const device = deviceName(os, request);
  if (device === null) return null;
  const command = new IORequest(os.memory.raw, request).io_Command;
  const name = (COMMANDS.get(device) ?? STANDARD_COMMANDS).get(command);
  return `${quoted(device)} ${name ?? `command ${command}`}`;
};

const STRING_TAGS: readonly number[] = [NP.Name, NP.CommandName, NP.Arguments];

function tagList(groups: readonly Names[]): Peek {
  const names = spelt(...groups);
  return ({ memory: { raw } }, list) => {
    if (!isMapped(raw, list)) return null;
    const items: string[] = [];
    for (let at = list, steps = 0; at; steps++) {
      if (steps === MAX_TAGS) return [...items, '...'].join(', ');
      const { ti_Tag: tag, ti_Data: data } = new TagItem(raw, at);
      if (tag === TAG.DONE) break;
      at = tag === TAG.MORE ? data : at + TagItem.size * (tag === TAG.SKIP ? data + 1 : 1);
      if (tag <= TAG.SKIP) continue;
      const isString = names.has(tag) && STRING_TAGS.includes(tag) && isMapped(raw, data);
      const number = Math.abs(data | 0) < SMALL_NUMBER ? String(data | 0) : hex(data);
      const value = isString ? cut(readString(raw, data, MAX_BYTES + 1), MAX_BYTES) : number;
      items.push(`${names.get(tag) ?? hex(tag)}=${value}`);
    }
    return items.join(', ');
  };
}

/** SetVar takes a length of -1 for a C string. */
function bytes(lengthRegister: number): Peek {
  return ({ cpu, memory: { raw } }, address, others) => {
    if (!isMapped(raw, address)) return null;
    const length = others?.(lengthRegister) ?? cpu.registers.get(lengthRegister);
    return length < 0
      ? readString(raw, address, MAX_BYTES + 1)
      : decodeLatin1(raw.readBytes(raw.physical(address), Math.min(length, MAX_BYTES + 1)));
  };
}

const STRING: Peeker = {
  peek: ({ memory: { raw } }, at) =>
    isMapped(raw, at) ? readString(raw, at, MAX_STRING + 1) : null,
  show: (note) => cut(note, MAX_STRING),
};

const BCPL: Peeker = {
  peek: ({ memory: { raw } }, bstr) =>
    isMapped(raw, fromBptr(bstr)) ? readBString(raw, fromBptr(bstr)) : null,
  show: (note) => quoted(note),
};

/** Decodes a packet that a program sends or answers itself. */
const packetText: Peek = (os, address) => {
  const { raw } = os.memory;
  if (!isMapped(raw, address)) return null;
  const packet = new DosPacket(raw, address);
  const action = actionOf(packet.dp_Type);
  const values = argumentsIn(os, packet);
  const args = (action ? declarationOf(action).parameters : []).map(({ register, type }) => {
    const value = values[register - 1] ?? 0;
    const text = type === BCPL_STRING ? BCPL.peek(os, value) : null;
    return text === null ? valueText(type, raw)(value, 0) : quoted(text);
  });
  return `${nameOfPacket(packet.dp_Type)}(${args.join(', ')})`;
};

/** A message carries a packet if each points to the other. */
const carriedPacket: Peek = (os, message) => {
  const { raw } = os.memory;
  const packet = isMapped(raw, message) ? raw.read32(message + Node.offsets.ln_Name) : 0;
  const isLinked = isMapped(raw, packet) && raw.read32(packet) === message;
  return isLinked ? packetText(os, packet) : null;
};

function annotated(peek: Peek): Peeker {
  return { peek, show: (note, plain) => `${plain} ${note}` };
}

function named(peek: Peek): Peeker {
  return { peek, show: (note, plain) => `${plain} ${quoted(note)}` };
}

/** Returns null for an argument that is fully described by its register. */
export function peekerFor(call: LibraryCall, { type }: Parameter<unknown>): Peeker | null {
  const { shape, tags, lengthIn } = type;
  if (shape.kind === 'string') return STRING;
  if (shape.kind === 'bstring') return BCPL;
  if (tags) return { peek: tagList(tags), show: (note) => `{${note}}` };
  const length = call.vector.parameters.find(({ name }) => name === lengthIn);
  if (length) return { peek: bytes(length.register), show: (note) => cut(note, MAX_BYTES) };
  if (!('target' in shape)) return null;
  const peek = NAMES.get(shape.target());
  if (peek) return named(peek);
  if (shape.target() === DosPacket) return annotated(packetText);
  if (shape.target() === Message && call.name === 'PutMsg') return annotated(carriedPacket);
  if (shape.target() !== IORequest) return null;
  // Only the functions whose names end in IO read a command from the request.
  if (call.name.endsWith('IO')) return annotated(commandName);
  return call.name.includes('Close') ? named(deviceName) : null;
}
