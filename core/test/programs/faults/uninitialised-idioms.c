/* Correct code that handles bits which were never written, as compilers do. It has no finding. */
#include "amiga.h"

/* D2 to D4 and A2 start undefined, as does the long at A0. `code` ends in a condition to branch on. */
#define IDIOM(code) __asm volatile( \
  "movem.l (%0),%%d2-%%d4/%%a2\nlea 16(%0),%%a0\nmove.l (%0),(%%a0)\n" code " 1f\nnop\n1:" \
  :: "a"(junk) : "d0", "d1", "d2", "d3", "d4", "a0", "a1", "a2", "cc", "memory")
#define EXEC(code) "move.l %%a6,-(%%sp)\nmove.l 4.w,%%a6\n" code "\nmove.l (%%sp)+,%%a6\n"

static void instructions(LONG *junk) {
  IDIOM("sub.l %%d2,%%d2\nbeq");
  IDIOM("eor.w %%d2,%%d2\nbne");
  IDIOM("suba.l %%a2,%%a2\nmove.l %%a2,%%d0\nbeq");
  IDIOM("cmp.l %%d2,%%d2\nbeq");
  IDIOM("moveq #1,%%d0\nneg.l %%d0\nsubx.l %%d2,%%d2\nbmi");
  IDIOM("moveq #0,%%d0\nseq %%d2\nneg.b %%d2\next.w %%d2\nbne");
  IDIOM("move.b #5,%%d2\next.w %%d2\next.l %%d2\nbgt");
  IDIOM("move.b #5,%%d2\nand.l #255,%%d2\nbhi");
  IDIOM("move.w #5,%%d2\nswap %%d2\nclr.w %%d2\nswap %%d2\ntst.l %%d2\nbeq");
  IDIOM("move.b #5,%%d2\nlsl.w #8,%%d2\nmove.b #1,%%d2\ntst.w %%d2\nbpl");
  IDIOM("move.w #5,%%d2\naddq.l #1,%%d2\nadd.l %%d2,%%d2\ncmp.w #12,%%d2\nbeq");
  IDIOM("move.w #5,%%d2\nmulu #3,%%d2\ndivu #2,%%d2\nbeq");
  IDIOM("move.w #2,%%d2\nmove.b #1,(%%a0,%%d2.w)\ntst.b 2(%%a0)\nbeq");
  IDIOM("move.w #2,%%d2\n2: dbra %%d2,2b\nbra");
  IDIOM("move.b #3,%%d3\nmoveq #1,%%d0\nlsl.l %%d3,%%d0\nbtst %%d3,%%d0\nbne");
  IDIOM("bset #3,(%%a0)\nbtst #3,(%%a0)\nbne");
  IDIOM("or.b #1,%%d2\ntst.l %%d2\nbne");
  IDIOM("move.b #7,%%d2\ncmp.l #0x1234,%%d2\nbeq");
  /* A bit field at the top of a byte is compared without being extracted. */
  IDIOM("and.b #0x3f,(%%a0)\nor.b #0x30,(%%a0)\ncmp.b #0x3f,(%%a0)\nbls");
  IDIOM("and.b #0x7f,(%%a0)\ncmp.b #-1,(%%a0)\nbgt");
  /* This finds the end of a string a long at a time. */
  IDIOM("move.w #0x4100,(%%a0)\nmove.l (%%a0),%%d0\nmove.l %%d0,%%d1\nsub.l #0x01010101,%%d0\n"
        "not.l %%d1\nand.l %%d1,%%d0\nand.l #0x80808080,%%d0\nbne");
  IDIOM("moveq #1,%%d0\nlink %%a2,#-20\nmovem.l %%d0-%%d4,(%%sp)\nmovem.l (%%sp)+,%%d0-%%d4\nunlk %%a2\ntst.l %%d0\nbne");
  /* vbcc's exit code finds what it pushed at the start in this way. */
  IDIOM("move.l %%sp,%%a1\npea 1\nmove.l %%a1,%%sp\nsubq.l #4,%%sp\ntst.l (%%sp)+\nbne");
  IDIOM("tst.l %%d2\nori.b #4,%%ccr\nbeq");
  /* AllocSignal and FreeSignal take a byte, and SetSignal ignores the bits outside its mask. */
  IDIOM(EXEC("move.l %%d2,%%d0\nst %%d0\njsr -330(%%a6)\nmove.b %%d0,%%d2\nmove.l %%d2,%%d0\njsr -336(%%a6)") "bra");
  IDIOM(EXEC("move.l %%d2,%%d0\nmoveq #0,%%d1\njsr -306(%%a6)") "bra");
  /* Forbid and Permit keep every register. */
  IDIOM(EXEC("moveq #1,%%d0\nmoveq #1,%%d1\njsr -132(%%a6)\njsr -138(%%a6)") "add.l (%%a0),%%d2\ncmp.l %%d0,%%d1\nbeq");
}

struct Record { char kind; LONG value; unsigned small : 3, flag : 1; UWORD spare[3]; };

static struct Record make(void) {
  struct Record record;
  record.kind = 'a';
  record.value = 7;
  record.small = 5;
  record.flag = 0;
  return record;
}

static int isWrong(volatile struct Record *record) {
  return record->kind != 'a' || record->value != 7 || record->small < 4 || record->flag;
}

static volatile int isDone;

static void rival(void) {
  while (!isDone) continue;
}

int main(void) {
  LONG *junk = (APTR)AllocVec(20, 0), wrong = 0;
  struct Record *copy = (APTR)AllocVec(sizeof *copy, 0);
  /* Many rounds make regions of it, and interrupts and task switches come between its instructions. */
  spawn("rival", 0, rival);
  for (int round = 0; round < 3000; round++) {
    struct Record record = make();
    CopyMem(&record, copy, sizeof record);
    wrong |= isWrong(copy);
    instructions(junk);
  }
  isDone = 1;
  Delay(2);
  FreeVec(copy);
  FreeVec(junk);
  return wrong;
}
