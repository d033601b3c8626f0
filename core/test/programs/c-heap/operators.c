/* These are C++'s new and delete, under the names that gcc 2.95 and the Itanium ABI give them. */
#include "runtime.h"

API void *_Znwj(ULONG size) { return malloc(size); }
API void *_Znaj(ULONG size) { return _Znwj(size); }
API void _ZdlPv(void *block) { free(block); }
API void _ZdlPvj(void *block, ULONG size) { _ZdlPv(block); }
API void _ZdaPv(void *block) { _ZdlPv(block); }
API void *__builtin_new(ULONG size) { return malloc(size); }
API void *__builtin_vec_new(ULONG size) { return __builtin_new(size); }
API void __builtin_delete(void *block) { free(block); }
API void __builtin_vec_delete(void *block) { __builtin_delete(block); }

static void lose(void) {
  *(volatile char *)_Znwj(12) = 0; /* expect: malloc-leak bytes=12 */
  *(volatile char *)__builtin_vec_new(14) = 0; /* expect: malloc-leak bytes=14 */
}

static int run(void) {
  lose();
  _ZdlPvj(_Znwj(4), 4), _ZdaPv(_Znaj(4));
  __builtin_delete(__builtin_new(4)), __builtin_vec_delete(__builtin_vec_new(4));
  _ZdlPv(_Znaj(4)); /* expect: bad-free */
  free(__builtin_new(4)); /* expect: bad-free */
  __builtin_delete(malloc(4)); /* expect: bad-free */
  return 0;
}
