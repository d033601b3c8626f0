/* These declarations are common to both source files of the program. */
#define KEPT __attribute__((noinline, noclone))

struct Hidden;
typedef unsigned char UBYTE;
typedef int (*Visitor)(const struct Hidden *, long);

extern int primes[];
extern volatile long sink;

struct Hidden *open_hidden(int seed);
int visit(struct Hidden *hidden, Visitor visitor, ...);
int consume(int value);
double weigh(double value);
void fill(void *to, int size);
