/** Lists the executables that are in memory. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import { printable } from '../checks/report/report-text';
import { debugInfoOf } from '../debuginfo/debug-info';
import type { LoadedModule } from '../os/kernel/loaded-modules';
import type { System } from '../session/system';
import { addressText } from './addresses';
import type { Client } from './client';

function moduleOf({ name, segList, segments, symbolFile }: LoadedModule): DebugProtocol.Module {
  const hasLines = debugInfoOf(symbolFile).sourceFiles().length > 0;
  const ranges = segments.map(
    ({ address, size }) => `${addressText(address)}-${addressText(address + size)}`,
  );
  return {
    id: `${printable(name)} at ${addressText(segments[0]?.address ?? segList)}`,
    name: printable(name),
    symbolStatus: hasLines ? 'Source lines' : 'No source lines',
    addressRange: ranges.join(', '),
  };
}

export class Modules {
  /** The client knows of these modules. */
  private announced: readonly DebugProtocol.Module[] = [];

  constructor(
    private readonly system: System,
    private readonly client: Client,
  ) {}

  get all(): DebugProtocol.Module[] {
    return this.system.os.state.modules.value.map(moduleOf);
  }

  /** Tells the client which modules have come and gone since it last heard. */
  announce(): void {
    const { announced, all, client } = this;
    const missing = (some: typeof announced, others: typeof announced): DebugProtocol.Module[] =>
      some.filter(({ id }) => !others.some((other) => other.id === id));
    for (const module of missing(announced, all))
      client.emit('module', { reason: 'removed', module });
    for (const module of missing(all, announced)) client.emit('module', { reason: 'new', module });
    this.announced = all;
  }
}
