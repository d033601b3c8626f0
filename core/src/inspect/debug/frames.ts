/** Finds the code of a frame that may be from another load, another machine or another build. */
import { hex } from '../../abi/memory';
import { functionName } from '../../checks/report/wording';
import {
  frameOfLocation,
  framesOfLocation,
  type KnownModule,
  type Location,
  type PartialFrame,
} from './modules';
import { findLocations, modulesNamed } from './location-specs';

export interface FoundFrame {
  readonly location: Location | null;
  /** The note says why there is no location, or why it is not exactly the frame's. */
  readonly note: string | null;
}

/** A frame that an earlier release stored has the last symbol before it, even if that is wrong. */
function isNamed(location: Location, symbol: string | undefined): boolean {
  const { module, hunk, offset } = location;
  const names = framesOfLocation(location).map((frame) => frame.symbol);
  return [...names, module.debugInfo.symbolAt(hunk, offset)?.name].includes(symbol);
}

/** A frame's address may be from another machine, so it only chooses among copies of one module. */
export function findFrame(modules: readonly KnownModule[], frame: PartialFrame): FoundFrame {
  const { address, module, hunk = 0, offset = 0, symbol, file, line = 0 } = frame;
  const byLine = (among: readonly KnownModule[]): Location | undefined =>
    file === undefined ? undefined : findLocations(among, { kind: 'line', file, line })[0];
  if (module === undefined) {
    const location = byLine(modules) ?? null;
    const note = `The code at ${hex(address ?? 0)} was in no module, so it has not been kept.`;
    return { location, note: file === undefined ? note : null };
  }
  const named = modulesNamed(modules, module);
  if (named.length === 0)
    return { location: null, note: `${module} is not loaded, so its instructions are not known.` };

  const same = findLocations(named, { kind: 'hunk', module, hunk, offset }).filter((each) =>
    framesOfLocation(each).some(
      (found) => found.file === file && (found.line ?? 0) === line && isNamed(each, symbol),
    ),
  );
  const exact = same.find((each) => frameOfLocation(each).address === address) ?? same[0];
  if (exact) return { location: exact, note: null };

  const rebuilt = `${module} has been rebuilt since this frame was recorded.`;
  const sameLine = byLine(named);
  if (sameLine && isNamed(sameLine, symbol))
    return { location: sameLine, note: `${rebuilt} This is line ${line} as it is now.` };
  const [start] = symbol ? findLocations(named, { kind: 'symbol', symbol, offset: 0 }) : [];
  if (start)
    return {
      location: start,
      note: `${rebuilt} This is the start of ${functionName(frame) ?? ''}.`,
    };
  return { location: null, note: `${rebuilt} It no longer has that code.` };
}
