/** Describes one selected subject for the inspector. */
import type { Inspected } from './inspected';
import { resultsOf, type RunResults } from './run-results';
import { inspectBlock, inspectInnerBlock } from './subjects/block';
import { inspectCall } from './subjects/call';
import { inspectDrive } from './subjects/drive';
import { inspectFinding } from './subjects/finding';
import { inspectFunction } from './subjects/function';
import { inspectLeakSite, inspectLeakWatchRow } from './subjects/leaks';
import { inspectStruct } from './subjects/struct';
import type { Inspection, Subject } from './views';

/** Returns null if the subject does not exist at this moment. */
export function inspect(
  system: Inspected,
  subject: Subject,
  results: RunResults = resultsOf(system),
): Inspection | null {
  switch (subject.kind) {
    case 'block':
      return inspectBlock(system, subject.address);
    case 'inner-block':
      return inspectInnerBlock(system, subject.address);
    case 'function':
      return inspectFunction(results, subject.index);
    case 'call':
      return inspectCall(system, subject.index);
    case 'drive':
      return inspectDrive(system, subject.index);
    case 'finding':
      return inspectFinding(results, subject.index);
    case 'leak-site':
      return inspectLeakSite(results, subject.index);
    case 'leak-watch':
      return inspectLeakWatchRow(system, subject.index);
    case 'struct':
      return inspectStruct(system, subject.type, subject.address);
  }
}
