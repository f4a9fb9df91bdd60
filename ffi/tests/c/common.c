/* The version and the status texts, through the header that includes all others. */

#include "stagewire.h"

#include "check.h"

#if STW_VERSION < STW_MAKE_VERSION(1, 0, 0)
#error "the preprocessor cannot compare versions"
#endif

int main(void) {
  CHECK_EQ(stw_version(), STW_VERSION);
  CHECK_EQ(STW_MAKE_VERSION(STW_VERSION_MAJOR, STW_VERSION_MINOR, STW_VERSION_PATCH), STW_VERSION);
  CHECK_EQ(STW_MAKE_VERSION(1, 2, 3), 0x010203);
  CHECK_EQ(STW_VERSION >> 16, STW_VERSION_MAJOR);
  CHECK_EQ((STW_VERSION >> 8) & 0xFF, STW_VERSION_MINOR);
  CHECK_EQ(STW_VERSION & 0xFF, STW_VERSION_PATCH);
  CHECK(strcmp(stw_strerror(STW_ERR_BUFFER_TOO_SMALL), "the buffer is too small") == 0);
  CHECK(strcmp(stw_strerror(INT32_MIN), "unknown status code") == 0);

  const stw_bytes_t bytes = STW_BYTES("Z00");
  const stw_text_t text = STW_TEXT("1.5");
  CHECK_TEXT(bytes.bytes, bytes.len, "Z00");
  CHECK_TEXT(text.text, text.len, "1.5");
  return 0;
}
