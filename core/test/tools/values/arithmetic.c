/* gcc works out each expression as it compiles. Build as ELF with -O1 -m68020 -m68881 -w. */
#include "amiga.h"

enum Sign { MINUS = -1, PLUS = 1 };
enum Size { SMALL, LARGE };
struct Bits { unsigned small : 3; int negative : 5; unsigned full : 32; };

const signed char c = -100;
const unsigned char uc = 200;
const short s = -30000;
const unsigned short us = 60000;
const int i = -7;
const unsigned u = 4000000000u;
const long long ll = -5000000000LL;
const unsigned long long ull = 18000000000000000000ULL;
const float f = 0.1f;
const double d = -2.75;
const long double x = 1.0L / 3;
const enum Size size = SMALL;
const struct Bits bits = {5, -9, 0xF0000000};
const short table[4] = {10, 20, 30, 40};
struct Task task;

#define CASE(e) {#e, sizeof(e), (e) * 0 - 1 < 0, (e)}

const struct { const char *text; int size, isSigned; long double value; } cases[] = {
  CASE(1 + 2 * 3 - 4 / 2), CASE(1 << 2 + 1), CASE(1 | 6 & 3 ^ 8), CASE(3 > 2 > 1), CASE(1 == 2 < 3),
  CASE(0 && 1 || 2), CASE(0 ? 1 : 0 ? 2 : 3), CASE(10 - 3 - 2), CASE(-2 * -3), CASE(!5 + !0 + ~5),
  CASE(i / 2), CASE(i % 2), CASE(7 % -2), CASE(i >> 1), CASE(u >> 1), CASE(u / i), CASE(i < u),
  CASE(i < ll), CASE(i < ull), CASE(u + u), CASE(u + ll), CASE(-u), CASE(~uc), CASE(-uc), CASE(+c),
  CASE(c + uc), CASE(us * 2), CASE(s - us), CASE(uc << 8), CASE(1LL << 40), CASE(1 << 3LL),
  CASE(ll * 3), CASE(ll / i), CASE(ll % 7), CASE(ll >> 33), CASE(ull / 3), CASE(ull + ull),
  CASE(ull >> 63), CASE(ll & 0xFFFFFFFF), CASE(ll ^ u), CASE(i + 1L), CASE(u + 1L),
  CASE(2147483647), CASE(2147483648), CASE(0x80000000), CASE(0xFFFFFFFFFFFFFFFF), CASE(017), CASE(0b101),
  CASE(1u - 2), CASE(1ul - 2ll), CASE(-2147483648 < 0), CASE(-0x80000000 < 0),
  CASE('a'), CASE('\377'), CASE('\x41' + '\n'), CASE('FORM'), CASE("abc"[1]), CASE(sizeof "a" "bc"),
  CASE((char)uc), CASE((unsigned char)c), CASE((short)us), CASE((UWORD)i), CASE((ULONG)ll),
  CASE((long long)u), CASE((unsigned long long)i), CASE((_Bool)256), CASE((_Bool)0.5), CASE((LONG)-1),
  CASE((int)d), CASE((unsigned)3e9), CASE((long long)-1e18), CASE((float)u), CASE((double)ull),
  CASE((long double)ull), CASE((float)x), CASE((double)f), CASE(f * f), CASE(f + d), CASE(x * 3),
  CASE(x + d), CASE(f * 10), CASE(ll * f), CASE(1 / 3.0), CASE(1 / 3.0f), CASE(1 / 3.0L), CASE(-d),
  CASE(f == 0.1), CASE(f == 0.1f), CASE(d < i), CASE(!d), CASE(0.0 == -0.0), CASE(.5e1), CASE(1e-320),
  CASE(0x1.8p1), CASE(1e4000L), CASE(0.1L), CASE(1.f), CASE(1 ? i : u), CASE(0 ? d : 1), CASE(1 ? c : c),
  CASE(SMALL - 1), CASE(size - 1), CASE(MINUS < PLUS), CASE((enum Sign)-1 < 0),
  CASE(bits.small - 6), CASE(bits.negative * 2), CASE(bits.full + 0), CASE(table[2] + 3[table]),
  CASE(&table[3] - table), CASE(table + 1 > table), CASE((char *)&table[2] - (char *)table),
  CASE(sizeof table / sizeof *table), CASE(sizeof(struct Task)), CASE(sizeof task.node), CASE(sizeof(c + c)),
  CASE(sizeof(short *[3])), CASE(sizeof(short (*)[3])), CASE(sizeof(long double)), CASE(sizeof(1 / 0)),
  CASE(sizeof(unsigned long int)), CASE(sizeof(int (*)(char, void (*)(void)))),
  CASE((ULONG)&((struct Task *)0)->node.name), CASE((ULONG)((short *)100 + 3)),
};

int main(void) { return 0; }
