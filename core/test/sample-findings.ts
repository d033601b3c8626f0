/**
 * Lists the fault that was planted in each sample, as read from its source. Users read those
 * sources, so unlike the other test programs they have no `expect:` comments.
 */
export const SAMPLE_FINDINGS: Readonly<Record<string, readonly object[]>> = {
  'cache.c': [],
  'clean.c': [],
  'deadlock.c': [{ kind: 'deadlock', line: 20 }],
  'error-path.c': [],
  'leak-button.c': [],
  'leak-memory.c': [{ kind: 'memory-leak', line: 5, bytes: 336, count: 3 }],
  'malloc-leak.c': [{ kind: 'malloc-leak', line: 13, bytes: 30, count: 4 }],
  'overrun.c': [{ kind: 'overrun', line: 7 }],
  'playlist.c': [{ kind: 'use-after-free', line: 47 }],
  'uninitialised.c': [{ kind: 'uninitialised-use', line: 15, bytes: 8 }],
  'use-after-free.c': [{ kind: 'use-after-free', line: 8 }],
};
