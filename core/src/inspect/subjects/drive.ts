import { hex } from '../../abi/memory';
import { counted } from '../../checks/report/wording';
import { driveRows } from '../disks';
import type { Inspected } from '../inspected';
import { fact } from '../listing';
import { geometryOf } from '../tables/disks';
import type { Inspection } from '../views';

export function inspectDrive({ os }: Inspected, index: number): Inspection | null {
  const row = driveRows(os)[index];
  if (!row) return null;
  const { drive, kind, image, units, mounts, cylinder, problems } = row;
  const contents = image ? `${image.name}, ${counted(image.size, 'byte')}` : 'It is empty';
  const state = [
    ...(image ? [fact('format', image.kind), fact('cyl × heads × sectors', geometryOf(row))] : []),
    ...(cylinder === null ? [] : [fact('cylinder', cylinder)]),
    ...(row.isBufferDirty ? [fact('track buffer', 'waits for CMD_UPDATE')] : []),
    fact('disk changes', row.changeCount),
    fact('change listeners', row.changeListeners),
  ];
  const sections = [
    { title: 'Drive', fields: state },
    {
      title: 'Units',
      fields: units.map(({ device, number, address, openCount }) =>
        fact(`${device} ${number}`, `${hex(address)}, ${counted(openCount, 'open')}`, {
          kind: 'struct',
          type: 'MsgPort',
          address,
        }),
      ),
    },
    {
      title: 'Mounted',
      fields: mounts.map(({ device, volume, note }) => fact(`${device}:`, volume ?? note ?? '')),
    },
  ];
  return {
    title: `${drive}, a ${kind} drive`,
    summary: [contents, ...problems].join('. '),
    sections: sections.filter(({ fields }) => fields.length > 0),
  };
}
