/** Connects an engine for tests, driven as a front end drives it. */
import { Engine } from '../src/session/engine';
import type { FileHost } from '../src/session/project/chosen-files';
import type {
  CommandArgs,
  CommandName,
  CommandResult,
  EngineMessage,
  PanelArgs,
  PanelName,
  PanelResult,
  Reply,
  Update,
} from '../src/session/protocol';

export function connectEngine(files?: FileHost) {
  const messages: EngineMessage[] = [];
  const deferred: (() => void)[] = [];
  const engine = new Engine({
    send: (message) => messages.push(structuredClone(message)),
    defer: (slice) => deferred.push(slice),
    files,
  });
  let id = 0;

  /** Sends a command, and returns the reply whatever it says. */
  function ask<Name extends CommandName>(
    name: Name,
    args?: CommandArgs<Name>,
    isConfirmed = false,
  ) {
    engine.receive({ type: 'call', id: ++id, name, args, isConfirmed });
    return messages.findLast((message) => message.type === 'reply') as Reply;
  }

  /**
   * Sends a command that must succeed. It confirms a reboot, and branches history only if told to.
   */
  function call<Name extends CommandName>(name: Name, args?: CommandArgs<Name>, mayBranch = false) {
    let { answer } = ask(name, args, mayBranch);
    if (answer.kind === 'would-reboot') ({ answer } = ask(name, args, true));
    if (answer.kind !== 'done') throw new Error(`${name}: ${JSON.stringify(answer)}`);
    return answer.result as CommandResult<Name>;
  }

  function read<Name extends PanelName>(name: Name, args?: PanelArgs<Name>) {
    engine.receive({ type: 'watch', id: name, name, args });
    engine.receive({ type: 'drawn' });
    const { panels } = messages.findLast((message) => message.type === 'update') as Update;
    engine.receive({ type: 'unwatch', id: name });
    return panels[name] as PanelResult<Name>;
  }

  /** Runs slices until the engine pauses or sleeps, and returns its status. */
  function settle() {
    while (deferred.length > 0) deferred.shift()?.();
    return ask('speed', 'skip').status;
  }

  call('speed', 'skip');
  return { engine, messages, deferred, ask, call, read, settle };
}
