/* These declarations are common to both source files of the program. */
struct Hidden;
typedef unsigned char UBYTE;
typedef int (*Visitor)(struct Hidden *, long);

extern int primes[];

struct Hidden *open_hidden(int seed);
int visit(struct Hidden *hidden, Visitor visitor);
long stop(long value);
