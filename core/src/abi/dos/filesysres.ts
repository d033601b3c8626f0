/** resources/filesysres.h: the file systems that are in memory, by DosType. */
import { LIST, NODE } from '../exec/lists';
import { embedded, struct } from '../struct';
import { MASK, STRPTR } from '../types';
import { NodeFields } from './filehandler';

export const FSRNAME = 'FileSystem.resource';

export class FileSysResource extends struct('FileSysResource', {
  fsr_Node: NODE,
  fsr_Creator: STRPTR,
  fsr_FileSysEntries: LIST,
}) {}

export class FileSysEntry extends struct('FileSysEntry', {
  fse_Node: NODE,
  fse_DosType: MASK,
  fse_Version: MASK,
  /** Each bit stands for one of the fields that follow, from the lowest up. */
  fse_PatchFlags: MASK,
  fse_Fields: embedded(NodeFields),
}) {}
