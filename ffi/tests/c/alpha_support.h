/* What the Alpha tests share. */

#ifndef ALPHA_SUPPORT_H
#define ALPHA_SUPPORT_H

#include "check.h"
#include "stagewire/alpha.h"

#define BYTES(literal) (const uint8_t *)(literal), sizeof(literal) - 1
#define STRING(literal) literal, sizeof(literal) - 1
#define CHECK_DATA(field, literal) CHECK_TEXT((field).bytes, (field).len, literal)
#define PREAMBLE "\0\0\0\0\0"
#define TO_ALL PREAMBLE "\001Z00\002"
#define REPLY PREAMBLE "\001000\002"

/* The example of Table 37, with its checksum. */
#define HELLO TO_ALL "AAHELLO\00301FB\004"

static inline stw_bytes_t borrow(const uint8_t *bytes, size_t len) {
  stw_bytes_t borrowed = {bytes, len};
  return borrowed;
}

static inline stw_alpha_command_t command_of(uint8_t kind, uint8_t label, const uint8_t *data, size_t len) {
  stw_alpha_command_t command;
  memset(&command, 0, sizeof command);
  command.kind = kind;
  command.label = label;
  command.data = borrow(data, len);
  return command;
}

static inline stw_alpha_message_t to_all(const stw_alpha_command_t *commands, size_t count) {
  const stw_bytes_t all = STW_BYTES("Z00");
  stw_alpha_message_t message;
  memset(&message, 0, sizeof message);
  message.targets = all;
  message.commands = commands;
  message.command_count = count;
  return message;
}

static inline int32_t try_encode(const stw_alpha_command_t *commands, size_t count) {
  stw_alpha_message_t message = to_all(commands, count);
  uint8_t out[512];
  size_t written;
  return stw_alpha_encode(&message, out, sizeof out, &written);
}

/* Parses a message of one command, and checks that its fields alone encode to the same bytes. */
static inline stw_alpha_command_t both_ways(const uint8_t *frame, size_t len) {
  stw_alpha_message_t message;
  stw_alpha_command_t command;
  uint8_t out[512];
  size_t written;
  CHECK_OK(stw_alpha_parse(frame, len, STW_STRICT, &message));
  CHECK_EQ(message.command_count, 1);
  CHECK_OK(stw_alpha_message_next(&message, &command));
  message.commands = &command;
  CHECK_OK(stw_alpha_encode(&message, out, sizeof out, &written));
  CHECK_BYTES(out, written, frame, len);
  return command;
}
#define WRITTEN(data) both_ways(BYTES(TO_ALL data "\004"))
#define REPORTED(data) both_ways(BYTES(REPLY data "\004"))

#endif
