/* Decodes and encodes MFM as a track loader does. DF0 is a numbered disk. */
#include "disk-test.h"

enum { MASK = 0x55555555, MOST = 32768, GAP = 1660, CODED = 1088 };
static ULONG *raw;

static ULONG decode(const ULONG *at, LONG apart) { return (at[0] & MASK) << 1 | (at[apart] & MASK); }

static ULONG sum(const ULONG *at, LONG longs) {
  ULONG result = 0;
  while (longs--) result ^= *at++;
  return result & MASK;
}

static void encode(ULONG *at, LONG apart, ULONG value) { at[0] = value >> 1 & MASK, at[apart] = value & MASK; }

/* Prints the header of the first few sectors, and says if the checksums are right. */
static void showTrack(LONG sectors) {
  for (UWORD *word = (UWORD *)raw; sectors; word++) {
    if (word[0] != 0x4489 || word[1] == 0x4489) continue;
    ULONG *at = (ULONG *)(word + 1);
    print("  info %08lx, sums %ld %ld, data %ld\n", decode(at, 1), decode(at + 10, 1) == sum(at, 10),
          decode(at + 12, 1) == sum(at + 14, 256), decode(at + 14, 128));
    sectors--;
  }
}

/* No two ones may touch, and no more than three zeros. */
static LONG illegalWords(void) {
  LONG count = 0;
  for (UWORD *word = (UWORD *)raw; word < (UWORD *)raw + 6300; word++) {
    ULONG bits = (ULONG)word[0] << 16 | word[1];
    count += ((bits & bits << 1) | ~(bits | bits << 1 | bits << 2 | bits << 3)) >> 16 != 0;
  }
  return count;
}

/* The gap comes first, as the whole is longer than a revolution. */
static ULONG *buildTrack(ULONG track, ULONG first) {
  ULONG *at = raw;
  while (at < raw + GAP / 4) *at++ = 0xaaaaaaaa;
  for (LONG sector = 0; sector < 11; sector++, at += CODED / 4) {
    at[0] = 0xaaaaaaaa, at[1] = 0x44894489;
    encode(at + 2, 1, 0xff000000 | track << 16 | sector << 8 | (11 - sector));
    for (LONG i = 4; i < 12; i++) at[i] = 0;
    for (LONG i = 0; i < 128; i++) encode(at + 16 + i, 128, first + sector);
    encode(at + 12, 1, sum(at + 2, 10));
    encode(at + 14, 1, sum(at + 16, 256));
  }
  return raw + GAP / 4;
}

int main(void) {
  struct IOExtTD *td = openUnit("trackdisk.device", 0);
  raw = AllocMem(MOST, MEMF_CHIP);
  DO(td, TD_RAWREAD, 3, raw, MOST);
  showTrack(13);
  SHOW(illegalWords());
  prepare(td, TD_RAWREAD, 159, raw, 2000)->req.io.flags = IOTDF_INDEXSYNC | IOTDF_WORDSYNC;
  BeginIO(td);
  SHOW(WaitIO(td));
  print("  starts with %04lx\n", *raw >> 16);
  showTrack(1);

  PutStr("-- errors\n");
  DO(td, TD_RAWREAD, 160, raw, 100);
  DO(td, TD_RAWREAD, 0, raw, MOST + 1);
  DO(td, TD_RAWREAD, 0, data, 100);
  DO(td, TD_RAWWRITE, 0, data, 100);

  PutStr("-- a track of our own, then one with a bad sector, and one meant for elsewhere\n");
  buildTrack(5, 7000);
  DO(td, TD_RAWWRITE, 5, raw, GAP + 11 * CODED);
  readAndShow(td, 54, 13);
  buildTrack(5, 7100)[2 * CODED / 4 + 20] ^= 1;
  DO(td, TD_RAWWRITE, 5, raw, GAP + 11 * CODED);
  readAndShow(td, 55, 4);
  DO(td, TD_RAWWRITE, 6, raw, GAP + 11 * CODED);
  readAndShow(td, 66, 1);

  PutStr("-- a format of our own reads back, and TD_FORMAT mends the track\n");
  for (LONG i = 0; i < MOST / 4; i++) raw[i] = 0x92499249;
  DO(td, TD_RAWWRITE, 6, raw, 14000);
  readAndShow(td, 66, 1);
  raw[1000] = 0;
  DO(td, TD_RAWREAD, 6, raw, 8000);
  print("  %08lx\n", raw[1000]);
  fill(11, 7200);
  DO(td, TD_FORMAT, 66 * TD_SECTOR, data, 11 * TD_SECTOR);
  readAndShow(td, 66, 2);
  FreeMem(raw, MOST);
  closeUnit(td);
  return 0;
}
