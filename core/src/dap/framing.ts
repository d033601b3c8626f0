/**
 * Cuts a stream of bytes into the protocol's frames. The reader of @vscode/debugadapter loses the
 * frames that follow a bad header, so this one looks for the next good header instead.
 */
import { formatSize, KIB, MIB } from '../machine/configuration';

/** A header may have other fields after the length. A second length starts another header. */
const HEADER =
  /Content-Length:[ \t]*(\d+)[ \t]*\r\n(?:(?!.*Content-Length:)[\w-]+:.*\r\n){0,8}\r\n/i;
const OTHER_FIELDS = /^\s*(?:(?!Content-Length:)[\w-]+:[^\r\n]*\r\n)*$/i;
const MAX_HEADER_SIZE = KIB;
const MAX_BODY_SIZE = 4 * MIB;
const NO_HEADER = 'some input was skipped, since it had no valid Content-Length header';

export type Frame = { readonly message: unknown } | { readonly problem: string };

export function encodeFrame(message: object): string {
  const body = JSON.stringify(message);
  return `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
}

function decodeBody(bytes: string): Frame {
  try {
    return { message: JSON.parse(Buffer.from(bytes, 'latin1').toString()) };
  } catch {
    return { problem: 'a message was skipped, since it is not valid JSON' };
  }
}

export class FrameReader {
  /** Each character is one byte that has not been used yet. */
  private pending = '';
  /** This is the length of the body that `pending` starts with, or null before a header. */
  private length: number | null = null;
  /** A problem has been reported, so what lies before the next header needs no second report. */
  private isSkipping = false;

  /** Takes more bytes, and returns the frames that they complete. */
  read(chunk: Buffer): Frame[] {
    this.pending += chunk.toString('latin1');
    const frames: Frame[] = [];
    for (let isStuck = false; !isStuck;) {
      const { length, pending } = this;
      frames.push(...(length === null ? this.readHeader() : this.readBody(length)));
      isStuck = this.length === length && this.pending.length === pending.length;
    }
    return frames;
  }

  private readHeader(): Frame[] {
    const header = HEADER.exec(this.pending);
    const skipped = this.take(header?.index ?? Math.max(0, this.pending.length - MAX_HEADER_SIZE));
    const frames = OTHER_FIELDS.test(skipped) ? [] : this.skip(NO_HEADER);
    if (!header) return frames;
    this.take(header[0].length);
    this.isSkipping = false;
    const length = Number(header[1]);
    if (length > MAX_BODY_SIZE) {
      const limit = formatSize(MAX_BODY_SIZE);
      return [...frames, ...this.skip(`a message was skipped, since it is larger than ${limit}`)];
    }
    this.length = length;
    return frames;
  }

  private readBody(length: number): Frame[] {
    // A string in JSON holds no raw line end, so a header inside a body can only be the next one.
    const next = HEADER.exec(this.pending)?.index ?? Infinity;
    if (next < length) {
      this.length = null;
      return this.skip('a message was skipped, since it is shorter than its Content-Length');
    }
    if (this.pending.length < length) return [];
    this.length = null;
    const frame = decodeBody(this.pending.slice(0, length));
    // A bad body stays, since it may end with the first part of the next header.
    if ('problem' in frame) return this.skip(frame.problem);
    this.take(length);
    return [frame];
  }

  private take(count: number): string {
    const taken = this.pending.slice(0, count);
    this.pending = this.pending.slice(count);
    return taken;
  }

  private skip(problem: string): Frame[] {
    const isFirst = !this.isSkipping;
    this.isSkipping = true;
    return isFirst ? [{ problem }] : [];
  }
}
