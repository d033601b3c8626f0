/** intuition/classusr.h. */
import { MinList } from '../exec/lists';
import { pointer, ref, struct } from '../struct';
import { APTR, MASK } from '../types';
import { GadgetInfo } from './cghooks';

export const OM = {
  NEW: 0x101,
  DISPOSE: 0x102,
  SET: 0x103,
  GET: 0x104,
  ADDTAIL: 0x105,
  REMOVE: 0x106,
  NOTIFY: 0x107,
  UPDATE: 0x108,
  ADDMEMBER: 0x109,
  REMMEMBER: 0x10a,
} as const;

export const OPUF = { INTERIM: 1 } as const;

export const GADGET_INFO_OR_NULL = pointer(() => GadgetInfo);

export class Msg extends struct('Msg', { MethodID: MASK }) {}

export class OpSet extends struct('opSet', {
  MethodID: MASK,
  ops_AttrList: APTR,
  ops_GInfo: GADGET_INFO_OR_NULL,
}) {}

export class OpUpdate extends struct('opUpdate', {
  MethodID: MASK,
  opu_AttrList: APTR,
  opu_GInfo: GADGET_INFO_OR_NULL,
  opu_Flags: MASK,
}) {}

export class OpGet extends struct('opGet', {
  MethodID: MASK,
  opg_AttrID: MASK,
  opg_Storage: APTR,
}) {}

export class OpAddTail extends struct('opAddTail', {
  MethodID: MASK,
  opat_List: ref(() => MinList),
}) {}

export class OpMember extends struct('opMember', { MethodID: MASK, opam_Object: APTR }) {}
