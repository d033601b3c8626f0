import type { FindingKind } from './report';

/** These say what each kind of finding means, for a reader who has no manual at hand. */
export const KIND_DESCRIPTIONS: Readonly<Record<FindingKind, string>> = {
  'memory-leak': 'Memory or a pool outlives the program. AmigaOS never takes it back.',
  'malloc-leak': 'Nothing points any more to a block of the C heap, or to an open FILE.',
  'library-leak': 'A library is opened and never closed, so it can never be expunged.',
  'device-leak': 'A device is opened and never closed.',
  'port-leak': 'A message port is created and never deleted.',
  'signal-leak': 'A signal is allocated and never freed, and stays taken in the shell.',
  'lock-leak': 'A lock is never unlocked, so its file or directory stays in use.',
  'file-leak': 'A file is opened and never closed.',
  'resource-leak': 'Something else that a library handed out is never given back.',
  growth: 'What one call site holds grows each time that the user repeats an action.',
  'semaphore-held': 'The program returns while it holds a semaphore.',
  'unbalanced-forbid': 'The program returns inside Forbid or Disable.',
  'left-installed': "The system still uses the program's code or data after it is unloaded.",
  'io-in-flight': 'An I/O request that its device still has is sent again, closed or freed.',
  overrun: 'A read or write lies past the end of a block.',
  underrun: 'A read or write lies before the start of a block.',
  'use-after-free': 'A read or write lies in a block that has been freed.',
  'double-free': 'A block is freed that is already free.',
  'bad-free': 'What is freed is not a live block of the matching allocator.',
  'wrong-size-free': 'A block is freed with another size than it was allocated with.',
  'illegal-access':
    "A read or write goes through a null or wild pointer, or changes what is the system's.",
  'uninitialised-use':
    'Bits that were never written decide a branch or form an address, or reach the OS.',
  'unbalanced-release': 'A close, release, unlock, Permit or Enable has nothing to match.',
  'use-after-close': 'A library or an I/O request is used after it has been closed.',
  'handler-fault': 'A DOS handler answers a packet with nonsense or not at all, or has gone.',
  'bad-argument': 'An argument breaks a documented rule of its function.',
  'illegal-context': 'A function is called from an interrupt or a plain task, where it may not be.',
  'freed-in-use': 'Something is freed or closed while the system still uses it.',
  'register-clobbered':
    'A server, hook, patch or library function changes a register that it must keep.',
  alert: 'A recoverable alert is raised.',
  'stack-overflow': "A task's stack pointer passes the lower end of its stack.",
  'stack-smash': 'A saved return address is overwritten by accident.',
  crash: 'An exception is not handled, a dead-end alert is raised, or a system list is broken.',
  deadlock: 'The program waits, and nothing can wake it.',
  'endless-loop': 'The program does not end when one of its allocations or opens fails.',
  'unimplemented-call': 'The program calls a function that Execscope does not implement.',
};
