/** Loads the file systems that a hard disk carries in its partition table. */
import { decodeLatin1 } from '../../../abi/memory';
import type { CarriedFileSystem } from '../../../formats/disk/partitions';
import { FormatError } from '../../../formats/format-error';
import { parseHunkFile } from '../../../formats/hunk';
import { newString } from '../../exec/memory/heap';
import type { Os } from '../../kernel/os';
import { loadExecutable } from '../client/process/segments';
import { allocated } from '../dos-error';
import { addFileSystem, findFileSystem, patchesIn } from './file-systems';

/** Spells a DosType as the tools do, such as PFS\3. */
function nameOfDosType(dosType: number): string {
  const bytes = [24, 16, 8, 0].map((shift) => (dosType >>> shift) & 0xff);
  return decodeLatin1(Uint8Array.from(bytes)).replace(
    /[^ -~]/g,
    (char) => `\\${char.charCodeAt(0)}`,
  );
}

/** Adds it to FileSystem.resource, unless that has one as new. Returns what is wrong, or null. */
export function loadCarried(os: Os, { header, code }: CarriedFileSystem): string | null {
  const { fhb_DosType: dosType, fhb_Version: version, fhb_Node, fhb_PatchFlags } = header;
  if (code.length === 0 || (findFileSystem(os, dosType)?.fse_Version ?? -1) >= version) return null;
  const name = nameOfDosType(dosType);
  try {
    const dn_SegList = allocated(loadExecutable(os, name, parseHunkFile(code)));
    // The disk can say nothing of where things lie in memory.
    const { dn_StackSize, dn_Priority, dn_GlobalVec } = patchesIn(fhb_Node, fhb_PatchFlags);
    const patches = { dn_StackSize, dn_Priority, dn_SegList, dn_GlobalVec };
    addFileSystem(os, { creator: newString(os, name), dosType, version, patches });
    return null;
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    return `its file system ${name} cannot be loaded: ${error.message}`;
  }
}
