/*
 * This program has variables of every kind, for compilers that write stabs, and for vbcc. Each call of
 * `stop` is a place to look at them. A comment after it gives their values, which follow from the source.
 */
#include "stabs.h"

enum Colour { RED, GREEN = 5, BLUE = -2 };
typedef struct Point { short x, y; } Point;
struct Flags { unsigned a : 1; int b : 5; unsigned c : 13; char whole; int d : 8; };
struct Node {
  struct Node *next;
  const char *name;
  union { long number; UBYTE bytes[4]; } data;
  struct { Point from, to; } box;
};

struct Flags flags = {1, -7, 5000, 'w', -100};
short grid[2][3] = {{1, 2, 3}, {-4, -5, -6}};
unsigned long long huge = 0xfedcba9876543210ULL;
long double precise = 1.25;
long zeroed;
static const short constants[2] = {11, -12};
static int counter = 100;
static long unset[2];

int narrow(char letter, unsigned short count, signed char step, enum Colour colour) {
  int result = stop(1); /* letter=97; count=60000; step=-3; colour=-2 */
  return result + stop(letter) + stop(count) + stop(step) + stop(colour);
}

int old_style(letter, single) char letter; float single; {
  int result = stop(2); /* letter=-5; single=2.5 */
  return result + stop(letter) + (single > 1);
}

int blocks(int depth) {
  int shadowed = stop(depth);
  static int calls = 7, later;
  calls++;
  later = 3;
  {
    long shadowed = stop(50);
    stop(3); /* shadowed=50; depth=4; calls=8; later=3; counter=100; constants=11 -12; unset=0 9 */
    stop(shadowed);
  }
  stop(4); /* shadowed=4 */
  return shadowed + stop(depth + constants[depth & 1] + counter++ + unset[1] + calls + later);
}

long long wide(long long start, double scale) {
  register long long total = start + stop(1);
  register double product = scale * stop(2);
  register float single = scale * stop(4);
  stop(5); /* total=4294967297; product=6.5; single=13; start=4294967296; scale=3.25 */
  stop(product + single + scale);
  return total + start;
}

int visitor(struct Hidden *hidden, long round) {
  stop(6); /* round=-1; hidden->secret=242; 1:total=30; 1:counter=200; 2:start=3 -4 */
  return stop(round) + stop(hidden != 0);
}

int main(void) {
  static struct Node last = {0, "last", {0x01020304}, {{1, 2}, {3, 4}}};
  struct Node first;
  struct Node *node = (struct Node *)stop((long)&first);
  Point start;
  char text[3];
  start.x = 3, start.y = -4;
  text[0] = 'o', text[1] = 'k', text[2] = 0;
  first = last, first.next = &last, first.data.number = -5;
  unset[1] = stop(9), zeroed = 21;
  stop((long)&start), stop((long)text);
  narrow('a', 60000, -3, BLUE);
  old_style(-5, 2.5);
  blocks(4);
  wide(0x100000000LL, 3.25);
  visit(open_hidden(42), visitor);
  stop(7); /* node->data=-5 255 255 255 251; last.box=1 2 3 4; text=111 107 0; zeroed=21 */
  stop(8); /* flags=1 -7 5000 119 -100; grid=1 2 3 -4 -5 -6; precise=1.25; primes=2 3 5 */
  stop(9); /* huge=18364758544493064720 */
  return stop((long)node) * 0;
}
