/** Every library and every device has these vectors. They get their base in A6. */
import { DEV_ABORTIO, DEV_BEGINIO, IO_REQUEST } from '../exec/io';
import { LIB_CLOSE, LIB_EXPUNGE, LIB_EXTFUNC, LIB_OPEN, LIBRARY } from '../exec/libraries';
import { ifCalledDirectly, requestIsOpen, sendable } from '../rules/io';
import { BPTR, LONG, MASK, ULONG } from '../types';
import { IF_ZERO } from './failure';
import { a1, a6, d0, d1, fn, VOID } from './vector';

const base = a6('base', LIBRARY);
const request = a1('ioRequest', IO_REQUEST);

export const LIBRARY_VECTORS = {
  LibOpen: fn(LIB_OPEN, LIBRARY, base).with({ fails: IF_ZERO }),
  LibClose: fn(LIB_CLOSE, BPTR, base),
  LibExpunge: fn(LIB_EXPUNGE, BPTR, base),
  LibExtFunc: fn(LIB_EXTFUNC, ULONG, base),
};

export const DEVICE_VECTORS = {
  DevOpen: fn(LIB_OPEN, VOID, base, request, d0('unit', ULONG), d1('flags', MASK)),
  DevClose: fn(LIB_CLOSE, BPTR, base, request),
  LibExpunge: LIBRARY_VECTORS.LibExpunge,
  LibExtFunc: LIBRARY_VECTORS.LibExtFunc,
  BeginIO: fn(DEV_BEGINIO, VOID, base, request).with({
    rules: [ifCalledDirectly(sendable)],
  }),
  AbortIO: fn(DEV_ABORTIO, LONG, base, request).with({
    rules: [ifCalledDirectly(requestIsOpen)],
  }),
};
