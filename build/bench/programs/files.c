/* Host-file-bound: 50,000 records are written and read in order, and then read at random. */
#include "amiga.h"

enum { RECORDS = 50000, OFFSET_BEGINNING = -1 };

int main(void) {
  ULONG record[4] = {0}, sum = 0, x = 1;
  LONG file = Open("records", MODE_NEWFILE);
  for (record[0] = 0; record[0] < RECORDS; record[0]++) Write(file, record, sizeof record);
  Seek(file, 0, OFFSET_BEGINNING);
  while (Read(file, record, sizeof record) > 0) sum += record[0];
  for (LONG i = 0; i < RECORDS; i++) {
    x ^= x << 13, x ^= x >> 17, x ^= x << 5;
    Seek(file, (x & 32767) * sizeof record, OFFSET_BEGINNING);
    Read(file, record, sizeof record);
    sum += record[0];
  }
  Close(file);
  DeleteFile("records");
  print("%lx\n", sum);
  return 0;
}
