/* Reads a MIDI Show Control message. It is also valid C++. */

#include <stdio.h>

#include <stagewire.h>

int main(void) {
  static const uint8_t go[] = {0xF0, 0x7F, 0x01, 0x02, 0x01, 0x01, '2', '.', '5', 0xF7};
  stw_msc_message_t message;
  int32_t status = stw_msc_parse(go, sizeof go, 0, &message);
  if (status != STW_OK) {
    fprintf(stderr, "%s\n", stw_strerror(status));
    return 1;
  }
  if (message.command == STW_MSC_COMMAND_GO) printf("GO %.*s\n", (int)message.cue.len, message.cue.text);
  return stw_version() == STW_VERSION ? 0 : 1;
}
