/** exec/interrupts.h and hardware/intbits.h. */
import { pointer, struct } from '../struct';
import { APTR, UWORD } from '../types';
import { LIST, NODE } from './lists';

export const INTB = {
  TBE: 0,
  DSKBLK: 1,
  SOFTINT: 2,
  PORTS: 3,
  COPER: 4,
  VERTB: 5,
  BLIT: 6,
  AUD0: 7,
  AUD1: 8,
  AUD2: 9,
  AUD3: 10,
  RBF: 11,
  DSKSYNC: 12,
  EXTER: 13,
  INTEN: 14,
  NMI: 15,
} as const;

/** The CPU level of each source, by its bit number. */
export const INTERRUPT_LEVELS: readonly number[] = [1, 1, 1, 2, 3, 3, 3, 4, 4, 4, 4, 5, 5, 6, 6, 7];

/** Several servers share each of these sources. Each of the others has one handler. */
export const SERVER_CHAINS: readonly number[] = [
  INTB.PORTS,
  INTB.COPER,
  INTB.VERTB,
  INTB.EXTER,
  INTB.NMI,
];

/** The custom chips' registers start here. Interrupt code gets this address in A0. */
export const CUSTOM_BASE = 0xdff000;
/** The offsets of the interrupt registers, from hardware/custom.h. */
export const CUSTOM = {
  vposr: 0x004,
  intenar: 0x01c,
  intreqr: 0x01e,
  intena: 0x09a,
  intreq: 0x09c,
} as const;
/** In a write to INTENA or INTREQ, this flag sets the other bits instead of clearing them. */
export const INTF_SETCLR = 1 << 15;

export class Interrupt extends struct('Interrupt', {
  is_Node: NODE,
  is_Data: APTR,
  is_Code: APTR,
}) {}

export class IntVector extends struct('IntVector', {
  iv_Data: APTR,
  iv_Code: APTR,
  iv_Node: pointer(() => Interrupt),
}) {}

export class SoftIntList extends struct('SoftIntList', { sh_List: LIST, sh_Pad: UWORD }) {}
