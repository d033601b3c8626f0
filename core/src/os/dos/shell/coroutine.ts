/**
 * Lets the shell be written as generators, with the language's own loops and exceptions.
 *
 * A generator cannot be saved, so it is only a cache. It reaches the machine through `call` alone,
 * and what each call gave is kept in a journal, which is plain data. After a restore, the generator
 * is started afresh and fed that journal. So its own code must have no side effect, and must not
 * modify what a call gave it.
 */
import { GuestError } from '../../../abi/guest-error';
import { Struct } from '../../../abi/struct';
import { activation, type Completion } from '../../kernel/calls/activation';
import { later, type Outcome, Suspension } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { DosError } from '../dos-error';

/** A coroutine ends the instruction after this many calls, so that it cannot hang the host. */
const CALLS_AT_A_TIME = 64;
const PAGE_SIZE = 256;
/** A handler that never runs out of answers must not fill the host's memory. */
const MAX_CALLS = 4_000_000;

type Work = (os: Os) => unknown;
export type Steps<R = void> = Generator<Work, R, unknown>;
type Plain<T> = T extends Suspension ? never : T extends Struct ? number : T;
type Reply = { readonly value: unknown } | { readonly code: number; readonly message: string };

/** Does something that may block or throw a DosError. A struct comes back as its address. */
export function* call<T>(work: (os: Os) => T): Steps<Plain<T>> {
  return (yield work) as Plain<T>;
}

/** Returns null if the steps throw a DosError. */
export function* ifPossible<T>(steps: Steps<T>): Steps<T | null> {
  try {
    return yield* steps;
  } catch (error) {
    if (error instanceof DosError) return null;
    throw error;
  }
}

/** Checkpoints share the full pages, so saving a long journal costs little. */
interface Journal {
  readonly args: readonly unknown[];
  readonly pages: readonly (readonly Reply[])[];
  readonly lastPage: readonly Reply[];
  /** This is true if the last reply is still to come, and false if the coroutine only paused. */
  readonly isWaiting: boolean;
}

interface Running {
  readonly steps: Steps<unknown>;
  readonly next: IteratorResult<Work, unknown>;
}

/** This is the cache. A generator is taken out of it when it moves on from that journal. */
const suspended = new WeakMap<Journal, Running>();

function replyOf(value: unknown, error: unknown = null): Reply {
  if (error instanceof DosError) return { code: error.code, message: error.message };
  if (error) throw error as Error;
  return { value: value instanceof Struct ? value.address : value };
}

function perform(os: Os, work: Work): Reply | Suspension {
  try {
    const value = work(os);
    return value instanceof Suspension ? value : replyOf(value);
  } catch (error) {
    return replyOf(undefined, error);
  }
}

function feed({ steps }: Running, reply: Reply): Running {
  const next =
    'value' in reply
      ? steps.next(reply.value)
      : steps.throw(new DosError(reply.code, reply.message));
  return { steps, next };
}

function extended(journal: Journal, replies: readonly Reply[], isWaiting: boolean): Journal {
  const { args, pages } = journal;
  const lastPage = [...journal.lastPage, ...replies];
  if (lastPage.length < PAGE_SIZE) return { args, pages, lastPage, isWaiting };
  if (pages.length * PAGE_SIZE > MAX_CALLS)
    throw new GuestError(`One line of a shell made more than ${MAX_CALLS} calls`);
  return { args, pages: [...pages, lastPage], lastPage: [], isWaiting };
}

/** Turns a generator into an OS function. Its arguments must be plain data. */
export function coroutine<A extends unknown[], R>(
  name: string,
  body: (...args: A) => Steps<R>,
): (os: Os, ...args: A) => Outcome<R> {
  function replay({ args, pages, lastPage }: Journal): Running {
    const steps = body(...(args as A));
    return [...pages.flat(), ...lastPage].reduce(feed, { steps, next: steps.next() });
  }

  function advance(os: Os, journal: Journal, replies: Reply[]): Outcome<R> {
    const cached = suspended.get(journal);
    suspended.delete(journal);
    let running = replies.reduce(feed, cached ?? replay(journal));
    while (!running.next.done) {
      const mayCall = replies.length < CALLS_AT_A_TIME;
      const reply = mayCall ? perform(os, running.next.value) : later();
      if (reply instanceof Suspension) {
        const saved = extended(journal, replies, mayCall);
        suspended.set(saved, running);
        return suspend(reply, saved);
      }
      replies.push(reply);
      running = feed(running, reply);
    }
    return running.next.value as R;
  }

  const suspend = activation(name, (os, journal: Journal, { value, error }: Completion) =>
    advance(os, journal, journal.isWaiting ? [replyOf(value, error)] : []),
  );

  return (os, ...args) => advance(os, { args, pages: [], lastPage: [], isWaiting: false }, []);
}
