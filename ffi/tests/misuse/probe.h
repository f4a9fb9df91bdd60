/* What the generated probes run on. Each probe misuses one argument of a good call, in a process of its own. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "stagewire.h"

/* A probe gives up after this many good calls, and a function after this many calls of any kind. */
enum { MAX_TRIES = 32, MAX_CALLS = 2000 };
/* How a child ends. Any other status is a crash, or a sanitizer's report. */
enum { ACCEPTED = 40, REFUSED = 41 };

#define IS_ALIGNED(pointer) ((uintptr_t)(pointer) % __alignof__(*(pointer)) == 0)

typedef struct {
  const char *name;
  unsigned tries;
  int refused;
} probe_t;

/* Returns 0 in a new process, and how that ended in this one. */
static int branch(const char *name) {
  int status = 0;
  pid_t child = fork();
  if (child == 0) return 0;
  if (child < 0 || waitpid(child, &status, 0) < 0 || !WIFEXITED(status) ||
      (WEXITSTATUS(status) != ACCEPTED && WEXITSTATUS(status) != REFUSED)) {
    fprintf(stderr, "%s: crashed\n", name);
    exit(1);
  }
  return WEXITSTATUS(status);
}

static int is_due(const probe_t *probe) { return !probe->refused && probe->tries < MAX_TRIES; }

/* True in the process that is to run the probe. */
static int begin(probe_t *probe) {
  if (!is_due(probe)) return 0;
  int status = branch(probe->name);
  probe->tries++;
  probe->refused = status == REFUSED;
  return status == 0;
}

/* Reports what the misuse returned and, after a refusal, what the good call then did. */
static void end(const probe_t *probe, int32_t code, int32_t retried) {
  dprintf(STDOUT_FILENO, "\nprobe\t%s\t%d\t%d\n", probe->name, (int)code, (int)retried);
  _exit(code == STW_OK ? ACCEPTED : REFUSED);
}

/* Heap memory of the exact size, so that AddressSanitizer sees one byte too many. */
static void *filled(size_t size, int byte) { return memset(malloc(size), byte, size); }
static void *copied(const void *from, size_t size) { return memcpy(malloc(size), from, size); }
static void *misaligned(const void *pointer) { return (void *)((uintptr_t)pointer + 1); }
