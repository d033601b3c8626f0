import { Resident, RTC_MATCHWORD } from '../abi/exec/libraries';
import { decodeLatin1 } from '../abi/memory';
import type { Executable } from './executable';

/** Returns the name in an executable's first Resident tag, or null, without loading the file. */
export function residentName({ sections }: Executable): string | null {
  const { rt_MatchTag, rt_Name } = Resident.offsets;
  for (const [index, { data, relocations }] of sections.entries()) {
    const view = new DataView(data.buffer, data.byteOffset, data.length);
    const targetAt = (offset: number): number =>
      relocations.find((each) => each.offset === offset)?.target ?? -1;
    for (let tag = 0; tag + Resident.size <= data.length; tag += 2) {
      const isTag =
        view.getUint16(tag) === RTC_MATCHWORD && view.getUint32(tag + rt_MatchTag) === tag;
      if (!isTag || targetAt(tag + rt_MatchTag) !== index) continue;
      const name = sections[targetAt(tag + rt_Name)]?.data.subarray(view.getUint32(tag + rt_Name));
      return name ? decodeLatin1(name.subarray(0, Math.max(0, name.indexOf(0)))) : null;
    }
  }
  return null;
}
