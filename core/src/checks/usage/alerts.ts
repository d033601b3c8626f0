import { Check, type CheckContext } from '../check';

/** A recoverable alert lets the program go on, but it still says that something is wrong. */
export class Alerts extends Check {
  constructor(context: CheckContext) {
    super(context);
    const { os, findings, backtraces } = context;
    os.events.on('alerted', ({ message }) =>
      findings.report({ kind: 'alert', message, where: backtraces.here() }),
    );
  }
}
