/* The shortest Alpha program: it writes a message and reads it back. */

#include <stdio.h>
#include <string.h>
#include <stagewire/alpha.h>

int main(void) {
  static const char markup[] = "{hold}{red}Doors {flash}open";
  uint8_t text[64], wire[128];
  char shown[64];
  size_t wire_len, shown_len;
  stw_alpha_builder_t builder;
  stw_alpha_command_t command = {.kind = STW_ALPHA_COMMAND_WRITE_TEXT, .label = 'A'};
  stw_alpha_message_t message = {.targets = STW_BYTES("Z00"), .commands = &command, .command_count = 1};

  int32_t status = stw_alpha_builder_init(&builder, text, sizeof text, 0, 0);
  if (!status) status = stw_alpha_builder_push_markup(&builder, markup, strlen(markup), NULL);
  if (!status) status = stw_alpha_builder_finish(&builder, &command.data);
  if (!status) status = stw_alpha_encode(&message, wire, sizeof wire, &wire_len);

  if (!status) status = stw_alpha_parse(wire, wire_len, STW_STRICT, &message);
  if (!status) status = stw_alpha_message_next(&message, &command);
  if (!status) status = stw_alpha_text_to_utf8(&command.data, shown, sizeof shown, &shown_len);
  if (status) return fprintf(stderr, "%s\n", stw_strerror(status)), 1;
  printf("%.*s\n", (int)shown_len, shown);
  return shown_len == strlen("Doors open") && !memcmp(shown, "Doors open", shown_len) ? 0 : 1;
}
