/* The Alpha codec through the C API. */

#include "alpha_support.h"

static void parses_and_encodes(void) {
  stw_alpha_command_t command = both_ways(BYTES(HELLO));
  stw_alpha_message_t message = to_all(&command, 1);
  uint8_t out[64], printable[] = "_01Z00_02AAHELLO_04", matches;
  const stw_bytes_t some = STW_BYTES("^05,21?");
  size_t written;

  CHECK(command.kind == STW_ALPHA_COMMAND_WRITE_TEXT && command.code == 'A' && command.label == 'A');
  CHECK_DATA(command.data, "HELLO");
  CHECK_OK(stw_alpha_encode(&message, out, sizeof out, &written));
  CHECK_TEXT(out, written, HELLO);
  message.format.form = STW_ALPHA_FORM_TWO_BYTE;
  message.format.trailer = STW_ALPHA_TRAILER_BARE;
  CHECK_OK(stw_alpha_encode(&message, out, sizeof out, &written));
  CHECK_TEXT(out, written, "]!Z00]\"AAHELLO]$");

  CHECK_EQ(stw_alpha_parse(printable, sizeof printable - 1, 0, &message), STW_ERR_ALPHA_NEEDS_COPY);
  CHECK_OK(stw_alpha_parse_in_place(printable, sizeof printable - 1, 0, &message));
  CHECK_EQ(message.format.form, STW_ALPHA_FORM_THREE_BYTE);
  CHECK_OK(stw_alpha_message_next(&message, &command));
  CHECK_DATA(command.data, "HELLO");
  CHECK_OK(stw_alpha_message_next(&message, &command));
  CHECK_EQ(command.kind, STW_ALPHA_COMMAND_NONE);

  CHECK_EQ(stw_alpha_parse(BYTES(TO_ALL "AAHELLO\00301FC\004"), 0, &message), STW_ERR_ALPHA_BAD_CHECKSUM);
  CHECK_EQ(message.error_offset, 9);
  CHECK_EQ(stw_alpha_message_next(&message, &command), STW_ERR_UNINITIALIZED);
  CHECK_EQ(stw_alpha_parse(BYTES("\001Z00\002BA\004"), STW_STRICT, &message), STW_ERR_ALPHA_SHORT_PREAMBLE);
  CHECK_OK(stw_alpha_parse(BYTES("\001Z00\002BA\004"), 0, &message));
  CHECK_EQ(message.departures, STW_ALPHA_DEPARTURE_SHORT_PREAMBLE);
  CHECK(strcmp(stw_alpha_departure_text(STW_ALPHA_DEPARTURE_EMPTY_SEQUENCE), stw_strerror(STW_ERR_ALPHA_EMPTY_SEQUENCE)) == 0);
  CHECK(strcmp(stw_strerror(STW_ERR_ALPHA_BAD_CHECKSUM), "wrong checksum") == 0);

  CHECK_OK(stw_alpha_targets_match(&some, STW_ALPHA_TYPE_4120C, 0x1A, 0, &matches));
  CHECK_EQ(matches, 1);
  CHECK_OK(stw_alpha_targets_match(&some, STW_ALPHA_TYPE_BETABRITE, 0x1A, 0, &matches));
  CHECK_EQ(matches, 0);
}

static void measures_and_pauses(void) {
  stw_alpha_command_t commands[3];
  stw_alpha_message_t message;
  stw_alpha_pause_t pauses[STW_ALPHA_MAX_PAUSES(3)];
  uint8_t out[256];
  size_t needed, written, count;

  commands[0] = command_of(STW_ALPHA_COMMAND_WRITE_TEXT, 'A', BYTES("A text that is longer than the others"));
  commands[1] = command_of(STW_ALPHA_COMMAND_WRITE_STRING, '1', BYTES("7"));
  commands[2] = command_of(STW_ALPHA_COMMAND_TONE, 0, NULL, 0);
  commands[2].settings.tone.kind = STW_ALPHA_TONE_THREE_BEEPS;
  message = to_all(commands, 3);
  for (uint8_t framing = 0; framing < 9; framing++) {
    message.format.form = framing / 3;
    message.format.trailer = framing % 3;
    CHECK_OK(stw_alpha_encode(&message, out, sizeof out, &needed));
    for (size_t cap = 0; cap < needed; cap++) {
      CHECK_EQ(stw_alpha_encode(&message, out, cap, &written), STW_ERR_BUFFER_TOO_SMALL);
      CHECK_EQ(written, needed);
    }
  }
  message = to_all(commands, 3);
  CHECK_EQ(stw_alpha_encode_with_pauses(&message, out, sizeof out, &written, pauses, 6, &count), STW_ERR_RANGE);
  CHECK_OK(stw_alpha_encode_with_pauses(&message, out, sizeof out, &written, pauses, COUNT(pauses), &count));
  CHECK_EQ(count, 4);
  for (size_t i = 0; i < 3; i++) CHECK(out[pauses[i].offset - 1] == 0x02 && pauses[i].duration_ms == 100);
  CHECK(pauses[3].offset == written && pauses[3].duration_ms == 3000);
}

static void refuses_what_is_wrong(void) {
  stw_alpha_command_t commands[2];
  stw_alpha_message_t message = to_all(NULL, 1);
  stw_alpha_decoder_t never_set_up = {{0}};
  size_t written;

  CHECK_EQ(stw_alpha_encode(&message, NULL, 0, &written), STW_ERR_NULL);
  CHECK_EQ(stw_alpha_encode(NULL, NULL, 0, &written), STW_ERR_NULL);
  message.targets = borrow(BYTES("Z0"));
  CHECK_EQ(stw_alpha_encode(&message, NULL, 0, &written), STW_ERR_ALPHA_BAD_HEADER);
  CHECK_EQ(stw_alpha_parse(BYTES(HELLO), STW_ALPHA_SEVEN_BIT, &message), STW_ERR_RANGE);
  CHECK_EQ(stw_alpha_decoder_reset(&never_set_up), STW_ERR_UNINITIALIZED);
  CHECK_EQ(try_encode(NULL, 0), STW_ERR_ALPHA_EMPTY);
  commands[0] = command_of(STW_ALPHA_COMMAND_WRITE_TEXT, 'A', BYTES("end\004"));
  CHECK_EQ(try_encode(commands, 1), STW_ERR_ALPHA_FRAMING_BYTE);
  commands[0] = command_of(STW_ALPHA_COMMAND_READ_TEXT, 0, NULL, 0);
  CHECK_EQ(try_encode(commands, 1), STW_ERR_ALPHA_BAD_LABEL);
  commands[0].label = 'A';
  commands[1] = commands[0];
  CHECK_EQ(try_encode(commands, 2), STW_ERR_ALPHA_AFTER_READ);
  commands[0].reserved[2] = 1;
  CHECK_EQ(try_encode(commands, 1), STW_ERR_RANGE);
  commands[0] = command_of(STW_ALPHA_COMMAND_NONE, 'A', NULL, 0);
  CHECK_EQ(try_encode(commands, 1), STW_ERR_RANGE);
  commands[0].kind = STW_ALPHA_COMMAND_TIME;
  commands[0].settings.hour = 24;
  CHECK_EQ(try_encode(commands, 1), STW_ERR_RANGE);
  commands[0].kind = STW_ALPHA_COMMAND_MEMORY_POOL;
  CHECK_EQ(try_encode(commands, 1), STW_ERR_ALPHA_BAD_DIRECTION);
}

static void types_every_command(void) {
  stw_alpha_command_t command, read = WRITTEN("F\"");
  stw_alpha_settings_t got;
  uint8_t answer;

  CHECK(read.kind == STW_ALPHA_COMMAND_READ_SPECIAL && read.label == STW_ALPHA_FUNCTION_GENERAL_INFO && read.is_read);
  command = REPORTED("E\"10184403O12060058S0070C8,705D");
  got = command.settings;
  CHECK(memcmp(got.firmware.part, "10184403", 8) == 0 && got.firmware.revision == 'O' && got.firmware.month == 12);
  CHECK(got.minute == 58 && got.time_format == STW_ALPHA_TIME_TWELVE_HOUR && got.speaker && got.pool_free == 0x705D);
  CHECK_OK(stw_alpha_command_answers(&command, &read, &answer));
  CHECK_EQ(answer, 1);
  got = WRITTEN("E 1430").settings;
  CHECK(got.hour == 14 && got.minute == 30);
  got = WRITTEN("E;022900").settings;
  CHECK(got.year == 2000 && got.month == 2 && got.day == 29);
  CHECK_OK(stw_alpha_date_weekday(2000, 2, 29, &answer));
  CHECK_EQ(answer, STW_ALPHA_WEEKDAY_TUESDAY);
  got = WRITTEN("E(2A053").settings;
  CHECK(got.tone.frequency == 0xA0 && got.tone.tenths == 5 && got.tone.repeats == 3);
  got = REPORTED("E-a01P").settings;
  CHECK(got.type_code == STW_ALPHA_TYPE_4120C && got.address == 1 && got.errors == STW_ALPHA_STATUS_CHECKSUM);
  got = WRITTEN("E/7824").settings;
  CHECK(got.start == 0x78 && got.stop == 0x24);
  command = WRITTEN("E.SLABC");
  CHECK(command.settings.order == STW_ALPHA_ORDER_IN_ORDER && command.settings.locked);
  CHECK_DATA(command.data, "ABC");
  command = WRITTEN("OBR4003News");
  CHECK(command.bulletin.justification == STW_ALPHA_JUSTIFY_RIGHT && command.bulletin.width == 64 && command.bulletin.count == 3);
  CHECK_EQ(WRITTEN("E!FF").settings.speaker, 0);
  CHECK_EQ(WRITTEN("E&6").settings.weekday, STW_ALPHA_WEEKDAY_FRIDAY);
  CHECK_EQ(WRITTEN("E'M").settings.time_format, STW_ALPHA_TIME_TWENTY_FOUR_HOUR);
  CHECK_EQ(WRITTEN("E71F").settings.address, 0x1F);
  CHECK_EQ(WRITTEN("ET-3").settings.temperature, -3);
  CHECK_EQ(WRITTEN("ET+048").settings.temperature, 72);
  CHECK_EQ(REPORTED("E*@").settings.errors, 0);
  CHECK_EQ(REPORTED("E#1C5E,1BF9").settings.pool_total, 0x1C5E);
  CHECK_EQ(WRITTEN("E$").kind, STW_ALPHA_COMMAND_CLEAR_MEMORY);
  CHECK_EQ(WRITTEN("E$$$$").kind, STW_ALPHA_COMMAND_CLEAR_MEMORY_AND_FLASH);
  CHECK_EQ(WRITTEN("E,").kind, STW_ALPHA_COMMAND_SOFT_RESET);
  CHECK_EQ(WRITTEN("E4").kind, STW_ALPHA_COMMAND_CLEAR_ERRORS);
  CHECK_EQ(WRITTEN("Es1").kind, STW_ALPHA_COMMAND_UNKNOWN_SPECIAL);
  CHECK_EQ(WRITTEN("T123").kind, STW_ALPHA_COMMAND_UNKNOWN);
  CHECK_EQ(WRITTEN("OT").kind, STW_ALPHA_COMMAND_STOP_BULLETIN);
  CHECK_EQ(WRITTEN("H1").kind, STW_ALPHA_COMMAND_READ_STRING);
  CHECK(strcmp(WRITTEN("N     LOGO").picture.name, "LOGO") == 0);
  CHECK_EQ(REPORTED("Im").picture.flags, STW_ALPHA_PIXELS_BLANK);
}

/* Reads a table into `records`, and checks that they encode to the table again. */
#define READ_TABLE(name, table, records)                                                            \
  do {                                                                                              \
    stw_bytes_t data = (table).data;                                                          \
    uint8_t again[256];                                                                             \
    size_t at, len;                                                                                 \
    for (at = 0; at < COUNT(records); at++) CHECK_OK(stw_alpha_##name##_get(&data, at, &records[at])); \
    CHECK_OK(stw_alpha_##name##_encode(records, at, again, sizeof again, &len));                    \
    CHECK_BYTES(again, len, data.bytes, data.len);                                                  \
    CHECK_EQ(stw_alpha_##name##_encode(records, at, NULL, 0, &len), STW_ERR_BUFFER_TOO_SMALL);      \
    CHECK_EQ(len, data.len);                                                                        \
  } while (0)

static void reads_and_writes_tables(void) {
  stw_alpha_file_t files[3];
  stw_alpha_large_file_t large[1];
  stw_alpha_run_time_t times[1];
  stw_alpha_run_status_t reported[2];
  stw_alpha_run_days_t days[1];
  stw_alpha_counter_t counters[5];
  stw_alpha_command_t command = WRITTEN("E$AAU0100FF001BL000A0000mDU073C2000");
  uint8_t out[5 * STW_ALPHA_COUNTER_LEN], includes;
  size_t written;

  READ_TABLE(file, command, files);
  CHECK(files[0].kind == STW_ALPHA_FILE_TEXT && files[0].size == 256 && files[0].start == STW_ALPHA_SCHEDULE_ALWAYS);
  CHECK(files[1].kind == STW_ALPHA_FILE_STRING && files[1].label == '1' && files[1].locked);
  CHECK(files[2].rows == 7 && files[2].columns == 60 && files[2].depth == STW_ALPHA_DEPTH_THREE_COLOR);
  CHECK_EQ(stw_alpha_file_get(&command.data, 3, files), STW_ERR_RANGE);
  READ_TABLE(large_file, WRITTEN("E9     LOGOU00200100040000"), large);
  CHECK(strcmp(large[0].name, "LOGO") == 0 && large[0].rows == 32 && large[0].columns == 256);
  READ_TABLE(run_time, WRITTEN("E)A3069"), times);
  CHECK_OK(stw_alpha_schedule_includes(times[0].start, times[0].stop, 8, 0, &includes));
  CHECK_EQ(includes, 1);
  READ_TABLE(run_status, REPORTED("E)0FE00A30691B69780"), reported);
  CHECK(reported[0].showing && !reported[1].showing && reported[1].stop == 0x78);
  READ_TABLE(run_days, WRITTEN("E2A26"), days);
  CHECK_OK(stw_alpha_run_days_includes(days, STW_ALPHA_WEEKDAY_SATURDAY, &includes));
  CHECK_EQ(includes, 0);

  for (uint8_t i = 0; i < 5; i++) CHECK_OK(stw_alpha_counter_init(&counters[i], (uint8_t)(i + 1)));
  counters[0].control |= STW_ALPHA_COUNTER_ON;
  counters[0].start_value = 5, counters[0].current = 12, counters[0].target = 50, counters[0].minute = 30;
  CHECK_OK(stw_alpha_counter_encode(counters, 5, out, sizeof out, &written));
  CHECK_TEXT(out, STW_ALPHA_COUNTER_LEN, "1E4FF00" "00000005" "00000001" "00000012" "00000050" "001E00");
  command = command_of(STW_ALPHA_COMMAND_COUNTERS, 0, out, written);
  CHECK_OK(try_encode(&command, 1));
  READ_TABLE(counter, command, counters);
}

static void builds_and_reads_text(void) {
  static const char EVERY_TOKEN[] =
      "a{snow:top}{red}{rgb:FF8000}{shadow:202020}{font:five}{speed:2}{flash}{wide}{double-high}{/descenders}{fixed}"
      "{attr:fancy}{line}{page}{time}{date:long}{celsius}{fahrenheit}{counter:3}{string:1}{picture:m}"
      "{large:still:0020:LOGO}{raw:0E}";
  stw_alpha_builder_t builder;
  stw_alpha_tokens_t tokens;
  stw_alpha_token_t token;
  stw_bytes_t text, copy;
  uint8_t buffer[128], other[128], code;
  char out[256];
  size_t written, offset;

  CHECK_OK(stw_alpha_builder_init(&builder, buffer, sizeof buffer, 0, 0));
  CHECK_OK(stw_alpha_builder_push_markup(&builder, STRING("{red}"), &offset));
  CHECK_OK(stw_alpha_builder_push_utf8(&builder, STRING("{Caf\xC3\xA9}"), &offset));
  CHECK_EQ(stw_alpha_builder_push_utf8(&builder, STRING("ab\033"), &offset), STW_ERR_ALPHA_TEXT_CHARACTER);
  CHECK_EQ(offset, 2);
  CHECK_EQ(stw_alpha_builder_push_utf8(&builder, STRING("a\xE9"), &offset), STW_ERR_ALPHA_TEXT_ENCODING);
  CHECK_EQ(offset, 1);
  CHECK_EQ(stw_alpha_builder_push_markup(&builder, STRING("{purple}"), NULL), STW_ERR_ALPHA_TEXT_TAG);
  CHECK_OK(stw_alpha_builder_finish(&builder, &text));
  CHECK_DATA(text, "\0341{Caf\010\"}");
  CHECK_OK(stw_alpha_text_to_utf8(&text, out, sizeof out, &written));
  CHECK_TEXT(out, written, "{Caf\xC3\xA9}");

  CHECK_OK(stw_alpha_builder_init(&builder, NULL, 0, STW_ALPHA_TEXT_EIGHT_BIT | STW_ALPHA_TEXT_REPLACE, '?'));
  CHECK_OK(stw_alpha_builder_push_utf8(&builder, STRING("\xC3\xA9^"), NULL));
  CHECK_EQ(stw_alpha_builder_finish(&builder, &text), STW_ERR_BUFFER_TOO_SMALL);
  CHECK_EQ(text.len, 2);

  CHECK_OK(stw_alpha_builder_init(&builder, buffer, sizeof buffer, 0, 0));
  CHECK_OK(stw_alpha_builder_push_markup(&builder, STRING(EVERY_TOKEN), NULL));
  CHECK_OK(stw_alpha_builder_finish(&builder, &text));
  CHECK_OK(stw_alpha_tokens_init(&tokens, &text));
  CHECK_OK(stw_alpha_builder_init(&builder, other, sizeof other, 0, 0));
  for (uint8_t kind = STW_ALPHA_TOKEN_GLYPH; kind <= STW_ALPHA_TOKEN_UNKNOWN; kind++) {
    CHECK_OK(stw_alpha_tokens_next(&tokens, &token));
    CHECK_EQ(token.kind, kind);
    if (kind == STW_ALPHA_TOKEN_MODE) CHECK(token.code == STW_ALPHA_MODE_SNOW && token.position == STW_ALPHA_POSITION_TOP);
    CHECK_OK(stw_alpha_builder_push(&builder, &token));
  }
  CHECK_OK(stw_alpha_tokens_next(&tokens, &token));
  CHECK_EQ(token.kind, STW_ALPHA_TOKEN_NONE);
  CHECK_OK(stw_alpha_builder_finish(&builder, &copy));
  CHECK_OK(stw_alpha_text_to_markup(&copy, out, sizeof out, &written));
  CHECK_TEXT(out, written, EVERY_TOKEN);

  stw_text_t name;
  CHECK_OK(stw_alpha_code_name(STW_ALPHA_NAMES_MODE, STW_ALPHA_MODE_ROLL_UP, &name));
  CHECK_TEXT(name.text, name.len, "roll-up");
  CHECK_EQ(stw_alpha_code_name(STW_ALPHA_NAMES_MODE, 'd', &name), STW_ERR_ALPHA_UNDEFINED);
  CHECK_OK(stw_alpha_code_from_name(STW_ALPHA_NAMES_TYPE, STRING("BetaBrite"), &code));
  CHECK_EQ(code, '^');
}

static void streams_a_picture(void) {
  static const uint8_t PIXELS[2][6] = {{2, 2, 2, 2, 2, 1}, {1, 0, 3, 0, 0, 0}};
  stw_alpha_command_t command = command_of(STW_ALPHA_COMMAND_WRITE_PICTURE, 0, PIXELS[0], sizeof PIXELS);
  stw_alpha_message_t message = to_all(&command, 1);
  stw_alpha_encoder_t encoder;
  stw_alpha_decoder_t decoder;
  stw_alpha_produced_t step;
  stw_alpha_event_t event;
  stw_alpha_rows_t rows;
  stw_alpha_large_file_t file;
  uint8_t wire[128], storage[20], row[6], kinds[8];
  size_t len, written, consumed, events = 0;

  command.picture.kind = STW_ALPHA_PICTURE_LARGE;
  command.picture.flags = STW_ALPHA_PIXELS_COMPRESSED;
  command.picture.rows = 2, command.picture.columns = 6;
  strcpy(command.picture.name, "LOGO");
  CHECK_OK(stw_alpha_planner_large_file(&command, &file));
  CHECK_EQ(file.depth, STW_ALPHA_DEPTH_THREE_COLOR);
  message.format.trailer = STW_ALPHA_TRAILER_ETX;
  CHECK_OK(stw_alpha_encoder_start(&encoder, &message, wire, sizeof wire, &step));
  len = step.len;
  CHECK_EQ(stw_alpha_encoder_picture_start(&encoder, &command.picture, NULL, 0, &step), STW_ERR_BUFFER_TOO_SMALL);
  CHECK_OK(stw_alpha_encoder_picture_start(&encoder, &command.picture, wire + len, step.len, &step));
  CHECK(step.pause_count == 1 && step.pauses[0].offset == step.len && step.pauses[0].duration_ms == 100);
  len += step.len;
  CHECK_EQ(stw_alpha_encoder_command(&encoder, &command, wire + len, sizeof wire - len, &step), STW_ERR_ALPHA_BAD_ORDER);
  for (size_t i = 0; i < 2; i++, len += step.len)
    CHECK_OK(stw_alpha_encoder_picture_row(&encoder, &command.picture, PIXELS[i], 6, wire + len, sizeof wire - len, &step));
  CHECK_OK(stw_alpha_encoder_finish(&encoder, wire + len, sizeof wire - len, &step));
  len += step.len;
  CHECK_TEXT(wire, len, TO_ALL "M     LOGO00020006\0210421\r103000\r\003\004");

  command = both_ways(wire, len);
  CHECK_OK(stw_alpha_rows_init(&rows, &command));
  for (size_t i = 0; i < 2; i++) {
    CHECK_EQ(stw_alpha_rows_next(&rows, row, 5, &written), STW_ERR_BUFFER_TOO_SMALL);
    CHECK_OK(stw_alpha_rows_next(&rows, row, sizeof row, &written));
    CHECK_BYTES(row, written, PIXELS[i], 6);
  }
  CHECK_EQ(stw_alpha_rows_next(&rows, row, sizeof row, &written), STW_ERR_RANGE);

  CHECK_OK(stw_alpha_decoder_init(&decoder, storage, sizeof storage, STW_STRICT | STW_ALPHA_STREAM_PICTURES));
  for (size_t at = 0; at < len; at++) {
    for (size_t left = 1;; left -= consumed) {
      CHECK_OK(stw_alpha_decoder_push(&decoder, wire + at, left, &consumed, &event));
      if (event.kind == STW_ALPHA_EVENT_NONE) break;
      CHECK(events < COUNT(kinds));
      kinds[events++] = (uint8_t)event.kind;
      if (event.kind != STW_ALPHA_EVENT_PICTURE_ROW) continue;
      CHECK_OK(stw_alpha_row_pixels(&event.command, row, sizeof row, &written));
      CHECK_BYTES(row, written, PIXELS[event.row], 6);
    }
  }
  CHECK_TEXT(kinds, events, "\1\3\4\4\5\6");
}

static void reports_faults_in_a_stream(void) {
  static const uint8_t STREAM[] = TO_ALL "AAHELLO\00301FC\002G17\003\002AB";
  stw_alpha_decoder_t decoder;
  stw_alpha_event_t events[4], event;
  uint8_t storage[32], is_idle;
  size_t at = 0, consumed;

  CHECK_OK(stw_alpha_decoder_init(&decoder, storage, sizeof storage, 0));
  CHECK_OK(stw_alpha_decoder_tick(&decoder, 0, &event));
  for (size_t i = 0; i < 4; i++, at += consumed)
    CHECK_OK(stw_alpha_decoder_push(&decoder, STREAM + at, sizeof STREAM - 1 - at, &consumed, &events[i]));
  CHECK_DATA(events[0].targets, "Z00");
  CHECK(events[1].error == STW_ERR_ALPHA_BAD_CHECKSUM && !events[1].ends_message);
  CHECK(events[1].sent_checksum == 0x01FC && events[1].computed_checksum == 0x01FB);
  CHECK(events[2].command.kind == STW_ALPHA_COMMAND_WRITE_STRING && events[2].format.trailer == STW_ALPHA_TRAILER_ETX);
  CHECK_EQ(events[3].kind, STW_ALPHA_EVENT_NONE);
  CHECK_OK(stw_alpha_decoder_tick(&decoder, STW_ALPHA_TIMEOUT_MS + 1, &event));
  CHECK(event.error == STW_ERR_ALPHA_TIMEOUT && event.ends_message);
  CHECK_OK(stw_alpha_decoder_is_idle(&decoder, &is_idle));
  CHECK_EQ(is_idle, 1);
  CHECK_OK(stw_alpha_decoder_push(&decoder, BYTES("\001Z"), &consumed, &event));
  CHECK_OK(stw_alpha_decoder_finish(&decoder, &event));
  CHECK_EQ(event.error, STW_ERR_ALPHA_TRUNCATED);
  CHECK_OK(stw_alpha_decoder_push(&decoder, BYTES("\001Z"), &consumed, &event));
  CHECK_OK(stw_alpha_decoder_reset(&decoder));
  CHECK_OK(stw_alpha_decoder_finish(&decoder, &event));
  CHECK_EQ(event.kind, STW_ALPHA_EVENT_NONE);
}

static void encodes_in_steps(void) {
  const stw_alpha_command_t command = command_of(STW_ALPHA_COMMAND_WRITE_TEXT, 'A', BYTES("HELLO"));
  const stw_alpha_message_t message = to_all(NULL, 0);
  stw_alpha_encoder_t encoder;
  stw_alpha_produced_t step;
  uint8_t wire[64];
  size_t len = 0;
  CHECK_OK(stw_alpha_encoder_start(&encoder, &message, wire, sizeof wire, &step));
  len += step.len;
  CHECK_OK(stw_alpha_encoder_command(&encoder, &command, wire + len, sizeof wire - len, &step));
  len += step.len;
  CHECK_OK(stw_alpha_encoder_finish(&encoder, wire + len, sizeof wire - len, &step));
  CHECK_TEXT(wire, len + step.len, HELLO);
}

int main(void) {
  parses_and_encodes();
  measures_and_pauses();
  refuses_what_is_wrong();
  types_every_command();
  reads_and_writes_tables();
  builds_and_reads_text();
  streams_a_picture();
  reports_faults_in_a_stream();
  encodes_in_steps();
  return 0;
}
