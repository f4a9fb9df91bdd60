/* Assertions for the C tests. They stay on whatever NDEBUG says. Programs run in the root of the checkout. */

#ifndef CHECK_H
#define CHECK_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static inline void check_equal(long long got, long long want, const char *what, const char *file, int line) {
  if (got != want) {
    fprintf(stderr, "%s:%d: %s is %lld, not %lld\n", file, line, what, got, want);
    exit(1);
  }
}

#define CHECK_EQ(got, want) check_equal((long long)(got), (long long)(want), #got, __FILE__, __LINE__)
#define CHECK(condition) check_equal(!!(condition), 1, #condition, __FILE__, __LINE__)
#define CHECK_OK(call) check_equal((call), STW_OK, #call, __FILE__, __LINE__)
#define CHECK_BYTES(got, got_len, want, want_len) \
  do {                                            \
    CHECK_EQ(got_len, want_len);                  \
    CHECK(memcmp(got, want, want_len) == 0);      \
  } while (0)
#define CHECK_TEXT(got, got_len, literal) CHECK_BYTES(got, got_len, literal, sizeof(literal) - 1)
#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

#endif
