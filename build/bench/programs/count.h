/* The number on the command line. */
static inline LONG count(void) {
  LONG value = 0;
  for (const char *digit = arguments; *digit >= '0' && *digit <= '9'; digit++) value = value * 10 + *digit - '0';
  return value;
}
