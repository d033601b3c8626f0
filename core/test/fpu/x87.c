/* Writes x87.txt: results and flags of an x86 processor's own 80-bit FPU, and of glibc's decimal
   conversions. Run: gcc -O0 -frounding-math x87.c -lm && ./a.out 60 >x87.txt */
#include <fenv.h>
#include <fpu_control.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef union { long double x; struct { uint64_t mantissa; uint16_t top; }; } Extended;

/* Both are in the order of their codes in FPCR. */
static const int MODES[] = {FE_TONEAREST, FE_TOWARDZERO, FE_DOWNWARD, FE_UPWARD};
static const int PRECISIONS[] = {_FPU_EXTENDED, _FPU_SINGLE, _FPU_DOUBLE};
static int fpcr;

static uint64_t bits(void) { return (uint64_t)random() << 33 ^ (uint64_t)random() << 11 ^ random(); }

/* Runs of ones and zeros make ties and long carries likely. */
static long double number(int exponent, int spread) {
  uint64_t runs = (~0ULL << random() % 64) ^ (~0ULL << random() % 64) ^ (random() % 2 ? ~0ULL : 0);
  Extended e = {0};
  e.mantissa = (random() % 2 ? bits() : runs) | 1ULL << 63;
  e.top = (16383 + exponent + random() % (2 * spread + 1) - spread) | (random() % 2) << 15;
  return e.x;
}

static void start(int precision) {
  fpu_control_t control;
  int mode = random() % 4;
  fpcr = precision << 6 | mode << 4;
  fesetround(MODES[mode]);
  _FPU_GETCW(control);
  control = (control & ~_FPU_EXTENDED) | PRECISIONS[precision];
  _FPU_SETCW(control);
  feclearexcept(FE_ALL_EXCEPT);
}

static char *text(long double x, char *out) {
  Extended e = {x};
  /* The 68882 has its own NaN, and no integer bit in an infinity. */
  if (isnan(x)) e.top = 0x7fff, e.mantissa = ~0ULL;
  sprintf(out, "%04x0000%016lx", e.top, isinf(x) ? 0 : e.mantissa);
  return out;
}

static int accrued(void) {
  int f = fetestexcept(FE_ALL_EXCEPT);
  return !!(f & FE_INVALID) << 7 | !!(f & FE_OVERFLOW) << 6 | !!(f & FE_UNDERFLOW) << 5 |
         !!(f & FE_DIVBYZERO) << 4 | !!(f & FE_INEXACT) << 3;
}

static void calculated(const char *name, long double a, long double b, long double result) {
  int flags = accrued();
  char t[3][32];
  printf("%s.x %02x %s %s %s %02x\n", name, fpcr, text(a, t[0]), text(b, t[1]), text(result, t[2]), flags);
}

static void stored(const char *name, long double a, int digits, uint64_t result) {
  int flags = accrued();
  char t[32];
  printf("%s %02x %s - %0*lx %02x\n", name, fpcr, text(a, t), digits, result, flags);
}

static void basic(long double a, long double b, int precision) {
  start(precision), calculated("fadd", a, b, a + b);
  start(precision), calculated("fsub", a, b, a - b);
  start(precision), calculated("fmul", a, b, a * b);
  start(precision), calculated("fdiv", a, b, a / b);
}

static void conversions(void) {
  long double a = number((int[]){0, 127, -135, 1023, -1050}[random() % 5], 30);
  union { double d; float f; uint64_t quad; uint32_t single; } u;
  start(0), u.d = a, stored("store.d", a, 16, u.quad);
  start(0), u.f = a, stored("store.s", a, 8, u.single);
  a = number(13, 16);
  start(0), stored("store.l", a, 8, (uint32_t)lrintl(a));
}

static void decimal(void) {
  char digits[40], t[32];
  int count = 1 + random() % 17;
  long double a = number(0, random() % 2 ? 3000 : 40);
  start(0), sprintf(digits, "%#+.*Le", count - 1, a);
  int exponent = atoi(strchr(digits, 'e') + 1);
  char packed[32];
  sprintf(packed, "%x%03d000%c%.*s%.*s", (a < 0) << 3 | (exponent < 0) << 2, abs(exponent), digits[1],
          count - 1, digits + 3, 17 - count, "0000000000000000");
  printf("store.p{%d} %02x %s - %s -\n", count, fpcr, text(a, t), packed);
  start(0), a = strtold(digits, 0);
  printf("fmove.p %02x - %s %s -\n", fpcr, packed, text(a, t));
}

int main(int count, char **arguments) {
  const long double special[] = {0, -0.0L, -3, INFINITY, -INFINITY};
  for (int n = 0; n < 25; n++) basic(special[n / 5], special[n % 5], 0);
  for (int n = atoi(arguments[1]); n > 0; n--) {
    /* The x87 narrows only the mantissa, so these stay within the range of a single. */
    long double a = number(0, n % 2 ? 2 : 40), b = number(0, n % 2 ? 2 : 40);
    basic(a, b, random() % 3);
    basic(a, b, 0);
    start(random() % 3), calculated("fsqrt", a, fabsl(b), sqrtl(fabsl(b)));
    start(0), calculated("fint", a, b, rintl(b));
    start(0), calculated("fmod", a, b, fmodl(a, b));
    start(0), calculated("frem", a, b, remainderl(a, b));
    a = number(8191, 1), b = number(8192, 1);
    start(0), calculated("fmul", a, b, a * b);
    conversions();
    decimal();
  }
}
