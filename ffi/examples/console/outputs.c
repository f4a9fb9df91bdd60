/* The sign's serial port and the IDN link. What each would send is printed in hex. */

#include <string.h>

#include "console.h"

enum { SIGN_FILE = 'A', DMX_CHANNEL = 1, DMX_SERVICE = 2 };

static stw_idn_producer_t producer;

void sign_show(const char *utf8) {
  static uint8_t text[2 * MAX_LABEL_LEN], wire[sizeof text + 32];
  stw_alpha_builder_t builder;
  stw_alpha_command_t command = {.kind = STW_ALPHA_COMMAND_WRITE_TEXT, .label = SIGN_FILE};
  const stw_alpha_message_t message = {.targets = STW_BYTES("Z00"), .commands = &command, .command_count = 1};
  stw_alpha_pause_t pauses[STW_ALPHA_MAX_PAUSES(1)];
  size_t len, pause_count, sent = 0;

  /* A label is a user's text: pushed as UTF-8, none of it can become a control code. */
  MUST(stw_alpha_builder_init(&builder, text, sizeof text, STW_ALPHA_TEXT_REPLACE, '?'));
  MUST(stw_alpha_builder_push_utf8(&builder, utf8, strlen(utf8), NULL));
  MUST(stw_alpha_builder_finish(&builder, &command.data));
  MUST(stw_alpha_encode_with_pauses(&message, wire, sizeof wire, &len, pauses, STW_ALPHA_MAX_PAUSES(1), &pause_count));

  board_print("  sign:");
  for (size_t i = 0; i < pause_count; i++) {
    board_print_bytes(wire + sent, pauses[i].offset - sent);
    sent = pauses[i].offset;
    board_print(" (");
    board_print_number((int32_t)pauses[i].duration_ms);
    board_print(" ms)");
  }
  board_print_bytes(wire + sent, len - sent);
  board_print("\n");
}

void dmx_init(void) {
  const stw_idn_content_t content = {.service_mode = STW_IDN_MODE_DMX_DISCRETE};
  const stw_idn_producer_options_t options = {.channel = DMX_CHANNEL, .service_id = DMX_SERVICE};
  MUST(stw_idn_producer_init(&producer, &content, &options));
}

void dmx_send(uint64_t now, const uint8_t levels[CHANNELS]) {
  uint8_t wire[CHANNELS + 32];
  stw_idn_produced_t produced;
  MUST(stw_idn_producer_levels(&producer, now, levels, CHANNELS, wire, sizeof wire, &produced));
  board_print("  dmx:");
  board_print_bytes(wire, produced.len);
  board_print("\n");
}
