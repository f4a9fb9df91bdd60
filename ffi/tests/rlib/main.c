/* Calls both Rust libraries, from one archive. */

#include "stagewire/msc.h"

uint32_t firmware_channels(void);

int main(void) {
  static const uint8_t fire[] = {0xF0, 0x7F, 0x01, 0x02, 0x01, 0x07, 42, 0xF7};
  stw_msc_message_t message;
  int is_read = stw_msc_parse(fire, sizeof fire, 0, &message) == STW_OK && message.macro_number == 42;
  return is_read && firmware_channels() == 512 ? 0 : 1;
}
