/* Floating point: a Mandelbrot set and a product of matrices. Build with -m68020 -m68881. */
#include "amiga.h"

enum { WIDTH = 320, HEIGHT = 200, DEPTH = 100, N = 80 };

static double a[N][N], b[N][N], product[N][N];

static LONG mandelbrot(void) {
  LONG total = 0;
  for (LONG row = 0; row < HEIGHT; row++)
    for (LONG column = 0; column < WIDTH; column++) {
      long double cx = column / 128.0L - 2, cy = (row - 100) / 96.0L, x = 0, y = 0;
      for (LONG n = 0; n < DEPTH && x * x + y * y < 4; n++, total++) {
        long double next = x * x - y * y + cx;
        y = 2 * x * y + cy;
        x = next;
      }
    }
  return total;
}

static LONG matrices(void) {
  long double trace = 0;
  for (LONG i = 0; i < N; i++)
    for (LONG j = 0; j < N; j++) a[i][j] = 1.0L / (i + j + 1), b[i][j] = (i + 2 * j) / 7.0L;
  for (LONG i = 0; i < N; i++) {
    for (LONG j = 0; j < N; j++) {
      long double sum = 0;
      for (LONG k = 0; k < N; k++) sum += (long double)a[i][k] * b[k][j];
      product[i][j] = sum;
    }
    trace += product[i][i];
  }
  return trace * 1e6L;
}

int main(void) {
  print("iterations %ld, trace %ld\n", mandelbrot(), matrices());
  return 0;
}
