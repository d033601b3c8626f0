/** FileSystem.resource lists the file systems that are in memory, so that partitions share them. */
import { DosList } from '../../../abi/dos/dos-list';
import { NodeFields } from '../../../abi/dos/filehandler';
import { FileSysEntry, FileSysResource, FSRNAME } from '../../../abi/dos/filesysres';
import { Library, RTF } from '../../../abi/exec/libraries';
import { NT } from '../../../abi/exec/lists';
import { ULONG } from '../../../abi/types';
import { AddResource } from '../../exec/libraries/libraries';
import { FindResident } from '../../exec/libraries/residents';
import { newStruct } from '../../exec/memory/heap';
import type { Os } from '../../kernel/os';
import type { RomModule } from '../../kernel/rom/module';
import { allocated } from '../dos-error';

export type Patches = Partial<Record<keyof typeof NodeFields.offsets, number>>;

export interface FileSystem {
  /** This is the address of the name of the module that adds it. */
  readonly creator: number;
  readonly dosType: number;
  readonly version: number;
  /** These go into each node that uses the file system. */
  readonly patches: Patches;
}

function resourceOf(os: Os): FileSysResource | null {
  return os.sysBase.ResourceList.findName(FileSysResource, FSRNAME);
}

function entriesOf(os: Os): FileSysEntry[] {
  return [...(resourceOf(os)?.fsr_FileSysEntries.members(FileSysEntry) ?? [])];
}

export function isResident(os: Os, segList: number): boolean {
  return entriesOf(os).some(
    ({ fse_Fields, fse_PatchFlags }) =>
      patchesIn(fse_Fields, fse_PatchFlags).dn_SegList === segList,
  );
}

/** Returns the highest version that there is for a DosType. */
export function findFileSystem(os: Os, dosType: number): FileSysEntry | undefined {
  return entriesOf(os)
    .filter(({ fse_DosType }) => fse_DosType === dosType)
    .sort((a, b) => b.fse_Version - a.fse_Version)[0];
}

export function addFileSystem(os: Os, { creator, dosType, version, patches }: FileSystem): void {
  const resource = resourceOf(os);
  if (!resource) return;
  const entry = allocated(newStruct(os, FileSysEntry));
  entry.fse_Node.ln_Name = creator;
  entry.fse_DosType = dosType;
  entry.fse_Version = version;
  NodeFields.fields.forEach(({ name, offset }, bit) => {
    const value = patches[name as keyof Patches];
    if (value === undefined) return;
    entry.fse_PatchFlags |= 1 << bit;
    ULONG.write(os.memory, entry.fse_Fields.address + offset, value);
  });
  resource.fsr_FileSysEntries.addTail(entry);
}

/** Reads the fields that the flags name. An entry need not be long enough to have the others. */
export function patchesIn({ memory, address }: NodeFields, flags: number): Patches {
  const flagged = NodeFields.fields.filter((_, bit) => flags & (1 << bit));
  return Object.fromEntries(
    flagged.map(({ name, offset }) => [name, ULONG.read(memory, address + offset)]),
  );
}

export function useFileSystem(node: DosList, { fse_Fields, fse_PatchFlags }: FileSysEntry): void {
  const fields = new NodeFields(node.memory, node.address + DosList.offsets.dol_Type);
  Object.assign(fields, patchesIn(fse_Fields, fse_PatchFlags));
}

function init(os: Os): FileSysResource | null {
  const resource = newStruct(os, FileSysResource);
  const tag = FindResident(os, FSRNAME);
  if (!resource || !tag) return null;
  resource.fsr_Node.ln_Type = NT.RESOURCE;
  resource.fsr_Node.ln_Name = tag.rt_Name;
  resource.fsr_Creator = tag.rt_IdString;
  resource.fsr_FileSysEntries.initialise();
  AddResource(os, resource.as(Library));
  return resource;
}

export const fileSystemResource: RomModule = {
  name: FSRNAME,
  purpose: 'Lists the file systems that are in memory: the one in ROM, and those of hard disks.',
  version: 40,
  priority: 80,
  flags: RTF.COLDSTART,
  type: NT.RESOURCE,
  init,
};
