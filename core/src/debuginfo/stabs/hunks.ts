/** A stab says whether a static variable is in the data or in the BSS, but not in which hunk. */
import type { Section } from '../../formats/executable';
import { pointersInto } from '../entry-points';
import { lazy } from '../lazy';

export class Hunks {
  private readonly pointers = lazy(() =>
    pointersInto(this.sections, 0).map((each) => new Set(each)),
  );

  /** `code` is the number of the first code hunk. */
  constructor(
    private readonly sections: readonly Section[],
    readonly code: number,
  ) {}

  /**
   * Chip data has a hunk of its own. The right hunk is then the one that the program points into at
   * that offset. Returns undefined if several would do.
   */
  holderOf(kind: 'data' | 'bss', offset: number): number | undefined {
    const { sections } = this;
    // With -fbaserel, the data hunk also holds what would be in the BSS.
    const wanted = sections.some((each) => each.kind === kind) ? kind : 'data';
    const roomy = sections.flatMap((each, hunk) =>
      each.kind === wanted && offset < each.size ? hunk : [],
    );
    if (roomy.length <= 1) return roomy[0];
    const used = roomy.filter((hunk) => this.pointers()[hunk]?.has(offset));
    return used.length > 1 ? undefined : (used[0] ?? roomy[0]);
  }
}
