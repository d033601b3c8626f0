/** Takes the pictures that `--screenshot` and the steps of an events file ask for. */
import { warn } from '../host/channel';
import { OutputFile } from '../host/output-file';
import { openWindows } from '../inspect/desktop/desktop';
import { frontFrame } from '../inspect/desktop/front-frame';
import type { Frame } from '../os/graphics/display/frame';
import { StartError } from '../session/program';
import type { System } from '../session/system';
import type { Events } from '../session/user/steps';

async function pngOf({ width, height, pixels, palette }: Frame): Promise<Uint8Array> {
  // The encoder is loaded late, so that other runs do not pay for it.
  const { encode } = await import('fast-png');
  const data = new Uint8Array(pixels.length * 3);
  pixels.forEach((pen, at) => {
    const colour = palette[pen] ?? 0;
    data.set([colour >> 16, colour >> 8, colour], at * 3);
  });
  return encode({ width, height, data, channels: 3 });
}

export class Screenshots {
  private readonly first: OutputFile | null;
  private readonly ofSteps = new Map<string, OutputFile>();
  /** A picture is null if it was due while no screen was open. */
  private readonly taken = new Map<OutputFile, Frame | null>();
  /** A program closes its windows before it ends, so this is the picture from just before that. */
  private lastSeen: Frame | null = null;
  private system: System | null = null;

  constructor(path: string | undefined, events: Events | undefined) {
    this.first = path === undefined ? null : new OutputFile('--screenshot', path);
    for (const step of events?.steps ?? [])
      if (step.verb === 'screenshot')
        this.ofSteps.set(step.file, new OutputFile('a screenshot step', step.file));
  }

  get files(): OutputFile[] {
    return [...(this.first ? [this.first] : []), ...this.ofSteps.values()];
  }

  follow(system: System): void {
    const { os, user } = (this.system = system);
    const { first, taken } = this;
    if (this.files.length === 0) return;
    user?.events.on('awaited', () => {
      if (first && !taken.get(first))
        taken.set(first, openWindows(os).length > 0 ? frontFrame(os) : null);
    });
    user?.events.on('screenshot', ({ file }) => {
      const output = this.ofSteps.get(file);
      if (output) taken.set(output, frontFrame(os) ?? this.lastSeen);
    });
    let hadWindows = false;
    os.trapObservers.push({
      before: ({ call }) => {
        hadWindows ||= call?.name === 'CloseWindow';
        if (call?.name === (hadWindows ? 'CloseWindow' : 'CloseScreen'))
          this.lastSeen = frontFrame(os);
      },
      after: () => undefined,
    });
  }

  /** Writes the pictures, and returns what went wrong. */
  async save(): Promise<string[]> {
    const { first, taken, system, lastSeen } = this;
    if (first && system && !taken.get(first)) {
      const now = frontFrame(system.os);
      taken.set(first, openWindows(system.os).length > 0 ? now : (lastSeen ?? now));
    }
    const failures: string[] = [];
    for (const [file, frame] of taken) {
      try {
        if (!frame) warn(`${file.path} was not written, since no screen had opened`);
        else if (file.isStream) file.channel.write(await pngOf(frame));
        else file.replace(await pngOf(frame));
      } catch (error) {
        if (!(error instanceof StartError)) throw error;
        failures.push(error.message);
      }
    }
    return failures;
  }
}
