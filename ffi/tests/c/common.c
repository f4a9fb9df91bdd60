/* The version and the status texts, through the header that includes all others. */

#include "stagewire.h"

#include "check.h"

int main(void) {
  CHECK_EQ(stw_version(), STW_VERSION);
  CHECK_EQ(STW_VERSION >> 16, STW_VERSION_MAJOR);
  CHECK_EQ((STW_VERSION >> 8) & 0xFF, STW_VERSION_MINOR);
  CHECK_EQ(STW_VERSION & 0xFF, STW_VERSION_PATCH);
  CHECK(strcmp(stw_strerror(STW_ERR_BUFFER_TOO_SMALL), "the buffer is too small") == 0);
  CHECK(strcmp(stw_strerror(INT32_MIN), "unknown status code") == 0);
  return 0;
}
