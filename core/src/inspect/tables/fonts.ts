import { OPEN_FONT } from '../../abi/graphics/drawing-resources';
import { FPF, FSF, TextFont } from '../../abi/graphics/text';
import { listMembers } from '../../abi/list-walks';
import type { Holding } from '../../checks/resources/holdings';
import { observedFonts } from '../../os/graphics/base';
import type { Inspected } from '../inspected';
import { mapListing, structSubject } from '../listing';
import type { Listing, Row } from '../views';

export interface FontRow extends Row {
  readonly address: number;
  readonly name: string;
  readonly height: number;
  readonly width: number;
  readonly style: string;
  readonly place: 'ROM' | 'disk' | '';
  readonly accessors: number;
  /** These are the programs' tasks that have it open. The system's opens count as accessors only. */
  readonly openers: string;
}

export function opensOfFont({ checks }: Inspected, address: number): Holding[] {
  return checks.holdings.all.filter(({ kind, handle }) => kind === OPEN_FONT && handle === address);
}

function styleOf({ tf_Style, tf_Flags }: TextFont): string {
  const styles = Object.entries(FSF).filter(([, bit]) => tf_Style & bit & ~FSF.TAGGED);
  const spacing = tf_Flags & FPF.PROPORTIONAL ? 'proportional' : 'fixed';
  return [spacing, ...styles.map(([name]) => name.toLowerCase())].join(', ');
}

export function fontRows(system: Inspected): Listing<FontRow> {
  const fonts = listMembers(TextFont, [observedFonts(system.os) ?? []].flat());
  return mapListing(fonts, (font) => ({
    subject: structSubject(TextFont, font.address),
    address: font.address,
    name: font.name,
    height: font.tf_YSize,
    width: font.tf_XSize,
    style: styleOf(font),
    place: font.tf_Flags & FPF.ROMFONT ? 'ROM' : font.tf_Flags & FPF.DISKFONT ? 'disk' : '',
    accessors: font.tf_Accessors,
    openers: [...new Set(opensOfFont(system, font.address).map(({ where }) => where.task))].join(
      ', ',
    ),
  }));
}
