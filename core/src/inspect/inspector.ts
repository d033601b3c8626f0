/** Everything that is known about one selected thing. */
import type { Inspected } from './inspected';
import { inspectBlock } from './subjects/block';
import { inspectFinding } from './subjects/finding';
import { inspectStruct } from './subjects/struct';
import type { Inspection, Subject } from './views';

/** Null if the subject does not exist at this moment. */
export function inspect(system: Inspected, subject: Subject): Inspection | null {
  switch (subject.kind) {
    case 'block':
      return inspectBlock(system, subject.address);
    case 'finding':
      return inspectFinding(system, subject.index);
    case 'struct':
      return inspectStruct(system, subject.type, subject.address);
  }
}
