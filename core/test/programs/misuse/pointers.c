/* Null, odd and misaligned arguments, and the wrong base in A6. */
#include "misuse.h"

static LONG room[4][100];

int main(void) {
  print("%ld\n", GetMsg(0)); /* expect: bad-argument */
  Signal(0, CTRL_F); /* expect: bad-argument */
  print("%ld\n", OpenLibrary(0, 0)); /* expect: bad-argument */
  print("%ld\n", Read(0, room, 4)); /* expect: bad-argument */
  print("%ld\n", Write(Output(), 0, 4)); /* expect: bad-argument */
  print("%ld\n", Write(Output(), room, -1)); /* expect: bad-argument */
  print("%ld\n", AllocPooled(0, 8)); /* expect: bad-argument */
  FreeMem(0, 8); /* expect: bad-argument */
  CopyMem(room, 0, 8); /* expect: bad-argument */
  CopyMem(room, room[0] + 1, 8); /* expect: bad-argument */
  CopyMemQuick((char *)room[1] + 2, room[2], 8); /* expect: bad-argument */
  CopyMemQuick(room[1], room[2], 6); /* expect: bad-argument */
  InitSemaphore((char *)room[2] + 1); /* expect: bad-argument */

  LONG lock = Lock("RAM:", SHARED_LOCK);
  APTR info = (char *)((LONG)(room[3] + 1) & ~3) + 2;
  Examine(lock, info); /* expect: bad-argument count=2 */
  ExNext(lock, info);
  Close(lock); /* expect: bad-argument */
  LONG file = Open("RAM:file", MODE_NEWFILE);
  UnLock(file); /* expect: bad-argument */

  static struct ExAllControl control __attribute__((aligned(4)));
  lock = Lock("RAM:", SHARED_LOCK);
  ExAll(lock, room[0], sizeof room[0], ED_NAME, &control); /* expect: bad-argument */
  UnLock(lock);
  struct MsgPort *port = newPort();
  print("%ld\n", CreateIORequest(port, 8)); /* expect: bad-argument */
  DeleteMsgPort(port);
  print("%ld\n", SetFunction(DOSBase, 30, main)); /* expect: bad-argument */
  WITH_DOS_BASE(294, 0); /* expect: bad-argument */
  return 0;
}
