import { DosList } from '../dos/dos-list';
import { ADNF, ConfigDev, DosNodeParameters } from '../expansion';
import { pointer, ref } from '../struct';
import { APTR, BOOL, BYTE, flagsOf, LONG, UBYTE, ULONG, UWORD } from '../types';
import { IF_ZERO, NO_MEMORY } from './failure';
import { a0, a1, d0, d1, fn, VOID } from './vector';

const CONFIG_DEV = ref(() => ConfigDev);
const OPTIONAL_CONFIG_DEV = pointer(() => ConfigDev);
const DEVICE_NODE = pointer(() => DosList);
const board = a0('board', APTR);
const binding = [a0('currentBinding', APTR), d0('bindingSize', UWORD)] as const;
const node = [
  d0('bootPri', BYTE),
  d1('flags', flagsOf(ULONG, ADNF)),
  a0('deviceNode', DEVICE_NODE),
] as const;

// prettier-ignore
export const EXPANSION_VECTORS = {
  AddConfigDev: fn(-30, VOID, a0('configDev', CONFIG_DEV)),
  AddBootNode: fn(-36, BOOL, ...node, a1('configDev', APTR)).with({ fails: IF_ZERO, since: 36 }),
  AllocBoardMem: fn(-42, VOID, d0('slotSpec', ULONG)),
  AllocConfigDev: fn(-48, OPTIONAL_CONFIG_DEV).with({ fails: IF_ZERO, sweep: NO_MEMORY }),
  AllocExpansionMem: fn(-54, APTR, d0('numSlots', ULONG), d1('slotAlign', ULONG)),
  ConfigBoard: fn(-60, VOID, board, a1('configDev', CONFIG_DEV)),
  ConfigChain: fn(-66, VOID, a0('baseAddr', APTR)),
  FindConfigDev: fn(-72, OPTIONAL_CONFIG_DEV, a0('oldConfigDev', OPTIONAL_CONFIG_DEV),
    d0('manufacturer', LONG), d1('product', LONG)),
  FreeBoardMem: fn(-78, VOID, d0('startSlot', ULONG), d1('slotSpec', ULONG)),
  FreeConfigDev: fn(-84, VOID, a0('configDev', CONFIG_DEV)),
  FreeExpansionMem: fn(-90, VOID, d0('startSlot', ULONG), d1('numSlots', ULONG)),
  ReadExpansionByte: fn(-96, UBYTE, board, d0('offset', ULONG)),
  ReadExpansionRom: fn(-102, VOID, board, a1('configDev', CONFIG_DEV)),
  RemConfigDev: fn(-108, VOID, a0('configDev', CONFIG_DEV)),
  WriteExpansionByte: fn(-114, VOID, board, d0('offset', ULONG), d1('byte', UBYTE)),
  ObtainConfigBinding: fn(-120, VOID),
  ReleaseConfigBinding: fn(-126, VOID),
  SetCurrentBinding: fn(-132, VOID, ...binding),
  GetCurrentBinding: fn(-138, ULONG, ...binding),
  MakeDosNode: fn(-144, DEVICE_NODE, a0('parmPacket', ref(() => DosNodeParameters)))
    .with({ fails: IF_ZERO, sweep: NO_MEMORY }),
  AddDosNode: fn(-150, BOOL, ...node).with({ fails: IF_ZERO }),
};
