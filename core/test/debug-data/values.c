/* This program has variables of every kind, for comparing their values with those that gdb gives. */
#include "shared.h"

enum Colour { RED, GREEN = 5, BLUE = -2 };
enum Mask { LOW = 1, HIGH = 0x80000000u };
typedef struct Point { short x, y; } Point;
struct Flags { unsigned a : 1; int b : 5; unsigned c : 13; enum Colour d : 4; long long e : 40; _Bool f : 1; };
struct __attribute__((packed)) Tight { char tag; unsigned long odd : 27; signed char rest : 7; long last; };
struct Node {
  struct Node *next;
  const char *name;
  union { long number; UBYTE bytes[4]; };
  struct { Point from, to; } box;
  int tail[];
};

struct Flags flags = {1, -7, 5000, BLUE, -123456789012LL, 1};
struct Tight tight = {'t', 0x5123456, -33, 77};
short grid[2][3][2] = {{{1, 2}, {3, 4}, {5, 6}}, {{-1, -2}, {-3, -4}, {-5, -6}}};
const char *const names[] = {"first", "second"};
enum Mask mask = HIGH;
unsigned long long huge = 0xfedcba9876543210ULL;
long double precise = 1.25L;
_Complex float rotation = 1.5f + 2.0fi;
char *(*table)[4];
Point none[0];
static int counter = 100;
static const int folded = 42;

static inline int clamp(int value, int low, int high) {
  int span = high - low;
  if (value < low) return consume(low) + span;
  return value > high ? high : value;
}

static inline int twice_clamped(int value) {
  static int calls;
  int doubled = value * 2;
  calls += sink;
  return clamp(doubled, 3, 20) + consume(doubled) + calls;
}

static inline void grow(int *target, const Point *by) { *target += consume(by->x) + by->y; }

KEPT int narrow(char letter, unsigned short count, signed char step, _Bool isOn, enum Colour colour) {
  short sum = letter + count;
  UBYTE low = consume(sum);
  register char moved = letter + step;
  consume(moved);
  return isOn ? low + colour + moved : sum;
}

KEPT int blocks(int depth) {
  int shadowed = depth * 3;
  for (int i = 0; i < 2; i++) {
    long shadowed = i + 50;
    {
      enum { INSIDE = 9 } which = INSIDE;
      int inner = consume(shadowed) + which;
      counter += inner;
    }
  }
  return depth > 0 ? blocks(depth - 1) ^ consume(shadowed) : shadowed;
}

KEPT long long wide(long long start, int times) {
  const long long big = -0x123456789abcdef1LL;
  long long total = start;
  unsigned long long widened = (unsigned)times;
  for (int i = 0; i < times; i++) total += consume(i) + big;
  consume(times);
  return total;
}

KEPT double floats(float single, double scale) {
  const double half = 0.5;
  float sum = single + 1.0f;
  double product = scale * sum;
  long double extended = product + precise;
  int rounded = product;
  double unused = scale + 2;
  product += weigh(product) * half;
  sum += weigh(sum);
  return product + sum + extended;
}

KEPT int split(int first, int second) {
  Point point = {first, second};
  struct { int count; long unused; char *text; } parts = {first + second, 7, "parts"};
  struct { unsigned low : 4, high : 12; short whole; } bits = {first, second, first - 1};
  int total = 0, *pointer = &total;
  int small[2] = {first, 4};
  grow(pointer, &point);
  parts.count += consume(point.y);
  consume(bits.whole + small[0]);
  return total + parts.count + bits.high;
}

KEPT int arrays(int rows, int columns) {
  short line[columns];
  int matrix[rows][columns];
  int(*row)[columns] = matrix + 1;
  fill(line, sizeof line);
  fill(matrix, sizeof matrix);
  return consume(line[0]) + (*row)[1];
}

KEPT int computed(int a, int b) {
  int sum = a + b, product = a * b, quotient = a / b, shifted = a << 3, halved = a >> 1;
  int negated = -a, inverted = ~b, masked = (a & 12) | (b ^ 5), least = a < b ? a : b;
  unsigned remainder = (unsigned)a % 7, isSame = a == b;
  short cut = a * 1000;
  char *name = (char *)names[0] + 1;
  return consume(a) + consume(b) + a - b;
}

KEPT Point by_value(Point point, struct Tight copy) {
  Point swapped = {point.y, point.x};
  swapped.x += consume(copy.last);
  return swapped;
}

static __attribute__((noinline)) int trimmed(int dropped, int kept) {
  int derived = dropped * 2;
  return consume(kept) + 1;
}

KEPT int choose(int which) {
  int kept = which * 5;
  switch (which) {
    case 0: kept += consume(11); break;
    case 1: kept -= consume(12); break;
    case 2: kept ^= consume(13); break;
    case 3: kept |= consume(14); break;
    case 4: kept *= consume(15); break;
    case 5: kept = consume(kept); break;
  }
  return kept + which;
}

static int visitor(const struct Hidden *hidden, long round) {
  int result = twice_clamped(round + counter % 4);
  return result + (hidden != 0);
}

KEPT int walk(struct Node *list) {
  int length = 0;
  for (struct Node *node = list; node; node = node->next) length += consume(node->number);
  return length;
}

int main(void) {
  static struct Node last = {0, "last", {0x01020304}, {{1, 2}, {3, 4}}};
  struct Node first = {&last, "first", {-5}, {{5, 6}, {7, 8}}};
  struct Hidden *hidden = open_hidden(folded);
  Visitor callback = visitor;
  Point start = {3, -4};
  int result = narrow('a', 60000, -3, 1, BLUE);
  result += blocks(1);
  result += wide(0x100000000LL, 2);
  result += floats(1.5f, 3.25);
  result += split(primes[2], primes[4]);
  result += arrays(2, primes[1]);
  result += computed(-primes[4] * 9, primes[2]);
  result += by_value(start, tight).x;
  result += trimmed(result, primes[0]) + trimmed(primes[3], primes[1]);
  result += choose(primes[0]) + choose(primes[2]);
  result += visit(hidden, callback, 1, 2);
  result += walk(&first);
  return result;
}
