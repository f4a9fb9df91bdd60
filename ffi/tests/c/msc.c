/* MIDI Show Control through the C API. */

#include "check.h"
#include "stagewire/msc.h"

#define BYTES(literal) (const uint8_t *)(literal), sizeof(literal) - 1
#define TEXT(literal) {literal, sizeof(literal) - 1}
#define CHECK_FIELD(field, literal) CHECK_TEXT((field).text, (field).len, literal)

/* The example of section 3.1, in a GO. */
static const uint8_t GO[] = {0xF0, 0x7F, 0x01, 0x02, 0x01, 0x01, '2', '3', '5', '.', '6', 0, '3', '6', '.', '6', 0, '5', '9', 0xF7};

static stw_msc_message_t blank(uint16_t command) {
  stw_msc_message_t message;
  memset(&message, 0, sizeof message);
  message.device_id = 1;
  message.format = STW_MSC_FORMAT_LIGHTING;
  message.command = command;
  return message;
}

static int32_t try_encode(const stw_msc_message_t *message) {
  uint8_t out[STW_MSC_MAX_LEN];
  size_t written;
  return stw_msc_encode(message, out, sizeof out, &written);
}

static void parses_and_encodes(void) {
  stw_msc_message_t message;
  uint8_t out[STW_MSC_MAX_LEN];
  size_t written;

  CHECK_OK(stw_msc_parse(GO, sizeof GO, STW_STRICT, &message));
  CHECK_EQ(message.device_id, 1);
  CHECK_EQ(message.format, STW_MSC_FORMAT_LIGHTING);
  CHECK_EQ(message.command, STW_MSC_COMMAND_GO);
  CHECK(message.cue.text == (const char *)GO + 6);
  CHECK_FIELD(message.cue, "235.6");
  CHECK_FIELD(message.list, "36.6");
  CHECK_FIELD(message.path, "59");
  CHECK_EQ(stw_msc_encode(&message, NULL, 0, &written), STW_ERR_BUFFER_TOO_SMALL);
  CHECK_EQ(written, sizeof GO);
  CHECK_OK(stw_msc_encode(&message, out, sizeof out, &written));
  CHECK_BYTES(out, written, GO, sizeof GO);

  message = blank(STW_MSC_COMMAND_SET);
  message.control = 510;
  message.value = 16383;
  CHECK_OK(stw_msc_encode(&message, out, sizeof out, &written));
  CHECK_TEXT(out, written, "\xF0\x7F\x01\x02\x01\x06\x7E\x03\x7F\x7F\xF7");
  message.flags = STW_MSC_HAS_TIME;
  CHECK_OK(stw_msc_encode(&message, out, sizeof out, &written));
  CHECK_TEXT(out, written, "\xF0\x7F\x01\x02\x01\x06\x7E\x03\x7F\x7F\0\0\0\0\0\xF7");
  CHECK_OK(stw_msc_parse(out, written, 0, &message));
  CHECK_EQ(message.flags, STW_MSC_HAS_TIME);
  CHECK_OK(stw_msc_parse(BYTES("\xF0\x7F\x01\x02\x01\x06\0\0\0\0\xF7"), 0, &message));
  CHECK_EQ(message.flags, 0);

  /* TIMED_GO cannot do without its time, so a zeroed one is sent. */
  message = blank(STW_MSC_COMMAND_TIMED_GO);
  CHECK_OK(stw_msc_encode(&message, out, sizeof out, &written));
  CHECK_TEXT(out, written, "\xF0\x7F\x01\x02\x01\x04\0\0\0\0\0\xF7");

  CHECK_OK(stw_msc_parse(BYTES("\xF0\x7F\x01\x02\0\x05\0\0\x01\x09\xF7"), 0, &message));
  CHECK_EQ(message.format, STW_MSC_EXTENSION + 5);
  CHECK_EQ(message.command, 2 * STW_MSC_EXTENSION + 1);
  CHECK_TEXT(message.data.bytes, message.data.len, "\x09");
}

/* Every command survives the struct, with only the fields that it has. */
static void every_command_round_trips(void) {
  const stw_text_t seven = TEXT("7");
  const stw_msc_time_t time = {STW_MSC_RATE_25, 1, 2, 3, 4, 5, 0, STW_MSC_TIME_COLOR_FRAME, {0}};
  int assigned = 0;
  for (uint16_t command = 1; command < 128; command++) {
    stw_msc_message_t sent = blank(command), got;
    uint8_t out[STW_MSC_MAX_LEN];
    size_t written;
    uint32_t fields;
    CHECK_OK(stw_msc_command_fields(command, &fields));
    assigned += !(fields & STW_MSC_FIELD_DATA);
    if (fields & STW_MSC_FIELD_CUE) sent.cue = seven;
    if (fields & STW_MSC_FIELD_LIST) sent.list = seven;
    if (fields & STW_MSC_FIELD_PATH) sent.path = seven;
    if (fields & STW_MSC_FIELD_TIME) sent.time = time;
    if (fields & STW_MSC_FIELD_CONTROL) sent.control = 300;
    if (fields & STW_MSC_FIELD_VALUE) sent.value = 400;
    if (fields & STW_MSC_FIELD_MACRO) sent.macro_number = 17;
    if (fields & STW_MSC_FIELD_SEQUENCE) sent.sequence = 500;
    if (fields & STW_MSC_FIELD_STATUS) sent.status = STW_MSC_STATUS_PAUSED;
    if (fields & STW_MSC_FIELD_PARAMETERS) sent.parameters[2] = 9;
    CHECK_OK(stw_msc_encode(&sent, out, sizeof out, &written));
    CHECK_OK(stw_msc_parse(out, written, STW_STRICT, &got));
    CHECK(got.command == command && got.control == sent.control && got.value == sent.value);
    CHECK(got.cue.len == sent.cue.len && got.list.len == sent.list.len && got.path.len == sent.path.len);
    CHECK(got.macro_number == sent.macro_number && got.sequence == sent.sequence && got.status == sent.status);
    CHECK(memcmp(&got.time, &sent.time, sizeof time) == 0 && memcmp(got.parameters, sent.parameters, 4) == 0);
  }
  CHECK_EQ(assigned, 26 + 7);
}

static void departures_need_permission(void) {
  static const struct { const char *line; uint32_t departure; int32_t code; } cases[] = {
      {"GO list 3", STW_MSC_DEPARTURE_LIST_WITHOUT_CUE, STW_ERR_MSC_LIST_WITHOUT_CUE},
      {"GO 1 path 3", STW_MSC_DEPARTURE_PATH_WITHOUT_LIST, STW_ERR_MSC_PATH_WITHOUT_LIST},
      {"LOAD", STW_MSC_DEPARTURE_MISSING_CUE, STW_ERR_MSC_MISSING_CUE},
      {"GO 1..2", STW_MSC_DEPARTURE_DOUBLED_POINT, STW_ERR_MSC_DOUBLED_POINT},
      {"GO \"CY\"", STW_MSC_DEPARTURE_NOT_NUMERIC, STW_ERR_MSC_NOT_NUMERIC},
      {"FIRE 1 trailer 00", STW_MSC_DEPARTURE_EXTRA_DATA, STW_ERR_MSC_EXTRA_DATA},
      {"SET_CLOCK 0:0:90:0", STW_MSC_DEPARTURE_TIME_OUT_OF_RANGE, STW_ERR_MSC_TIME_OUT_OF_RANGE},
      {"TIMED_GO time -1s", STW_MSC_DEPARTURE_NOT_A_DURATION, STW_ERR_MSC_NOT_A_DURATION},
      {"COMPLETE sequence 0", STW_MSC_DEPARTURE_ZERO_SEQUENCE, STW_ERR_MSC_ZERO_SEQUENCE},
  };
  for (size_t i = 0; i < COUNT(cases); i++) {
    stw_msc_message_t message, parsed;
    uint8_t scratch[STW_MSC_MAX_LEN], out[STW_MSC_MAX_LEN];
    size_t written;
    CHECK_OK(stw_msc_text_parse(cases[i].line, strlen(cases[i].line), 1, 1, scratch, sizeof scratch, &message));
    CHECK_EQ(message.departures, cases[i].departure);
    CHECK_OK(stw_msc_encode(&message, out, sizeof out, &written));
    CHECK_EQ(stw_msc_parse(out, written, STW_STRICT, &parsed), cases[i].code);
    message.departures = 0;
    CHECK_EQ(try_encode(&message), cases[i].code);
    CHECK(strcmp(stw_strerror(cases[i].code), stw_strerror(-399)) != 0);
  }
}

static void refuses_bad_input(void) {
  char digits[122];
  stw_msc_message_t message;
  stw_msc_decoder_t never_set_up;
  stw_msc_event_t event;

  CHECK_EQ(stw_msc_parse(GO, sizeof GO - 1, 0, &message), STW_ERR_MSC_UNTERMINATED);
  CHECK_EQ(message.error_offset, sizeof GO - 1);
  CHECK_EQ(message.command, 0);
  CHECK(strcmp(stw_strerror(STW_ERR_MSC_UNTERMINATED), "the message is not closed by F7") == 0);
  CHECK_EQ(stw_msc_parse(NULL, 0, 0, &message), STW_ERR_MSC_NOT_MSC);
  CHECK_EQ(stw_msc_parse(NULL, 1, 0, &message), STW_ERR_NULL);
  CHECK_EQ(stw_msc_parse(GO, sizeof GO, 0, NULL), STW_ERR_NULL);
  CHECK_EQ(stw_msc_parse(GO, sizeof GO, 0x8000, &message), STW_ERR_RANGE);
  memset(&never_set_up, 0, sizeof never_set_up);
  CHECK_EQ(stw_msc_decoder_push_byte(&never_set_up, 0xF0, &event), STW_ERR_UNINITIALIZED);

  message = blank(STW_MSC_COMMAND_GO);
  message.cue = (stw_text_t)TEXT("1\xF7");
  CHECK_EQ(try_encode(&message), STW_ERR_MSC_BAD_CUE);
  memset(digits, '1', sizeof digits);
  message.cue = (stw_text_t){digits, sizeof digits - 1};
  CHECK_OK(try_encode(&message));
  message.cue.len++;
  message.departures = STW_MSC_DEPARTURE_TOO_LONG;
  CHECK_EQ(try_encode(&message), STW_ERR_MSC_TOO_LONG);

  message = blank(STW_MSC_COMMAND_GO);
  message.macro_number = 1;
  CHECK_EQ(try_encode(&message), STW_ERR_MSC_UNEXPECTED_FIELD);
  message = blank(STW_MSC_COMMAND_OPEN_CUE_LIST);
  CHECK_EQ(try_encode(&message), STW_ERR_MSC_MISSING_FIELD);
  message = blank(STW_MSC_COMMAND_FIRE);
  message.macro_number = 128;
  CHECK_EQ(try_encode(&message), STW_ERR_RANGE);
  message = blank(STW_MSC_COMMAND_RESET);
  message.reserved[5] = 1;
  CHECK_EQ(try_encode(&message), STW_ERR_RANGE);
  message = blank(0);
  CHECK_EQ(try_encode(&message), STW_ERR_RANGE);
}

static void decodes_a_byte_stream(void) {
  /* A note; GO 123 cut by a note; GO 45 with a clock inside; GO 6 left open. */
  static const uint8_t stream[] = {0x90, 60, 64, 0xF0, 0x7F, 1, 2, 1, 1, '1', '2', 0x90, 60, 0, 0xF0, 0x7F, 1, 2, 1, 1,
                                   '4', 0xF8, '5', 0xF7, 0xF0, 0x7F, 1, 2, 1, 1, '6'};
  static stw_msc_decoder_t decoder;
  stw_msc_event_t event;
  size_t consumed;

  CHECK(sizeof decoder < 160);
  CHECK_OK(stw_msc_decoder_init(&decoder, 0));
  for (size_t i = 0; i < sizeof stream; i++) {
    CHECK_OK(stw_msc_decoder_push_byte(&decoder, stream[i], &event));
    CHECK_EQ(event.kind, i == 11 ? STW_MSC_EVENT_ERROR : i == 23 ? STW_MSC_EVENT_MESSAGE : STW_MSC_EVENT_NONE);
    if (event.kind == STW_MSC_EVENT_ERROR) CHECK(event.error == STW_ERR_MSC_UNTERMINATED && event.offset == 3);
    if (event.kind == STW_MSC_EVENT_MESSAGE) CHECK_FIELD(event.message.cue, "45");
  }
  CHECK_OK(stw_msc_decoder_finish(&decoder, &event));
  CHECK(event.kind == STW_MSC_EVENT_ERROR && event.offset == 24);
  CHECK_OK(stw_msc_decoder_finish(&decoder, &event));
  CHECK_EQ(event.kind, STW_MSC_EVENT_NONE);

  CHECK_OK(stw_msc_decoder_reset(&decoder));
  CHECK_OK(stw_msc_decoder_push(&decoder, GO, sizeof GO, &consumed, &event));
  CHECK(consumed == sizeof GO && event.offset == 0 && event.raw.bytes == GO && event.raw.len == sizeof GO);
}

static void speaks_every_framing(void) {
  static const uint32_t packets[] = {0x35167F01, 0x02010131, 0x35320032, 0};
  stw_msc_message_t message;
  stw_msc_event_t event;
  stw_msc_usb_decoder_t usb;
  stw_msc_ump_decoder_t ump;
  stw_msc_gma_decoder_t gma;
  uint8_t out[STW_MSC_USB_MAX_LEN];
  uint32_t words[STW_MSC_UMP_MAX_WORDS];
  size_t written, consumed;

  message = blank(STW_MSC_COMMAND_GO);
  message.cue = (stw_text_t)TEXT("1");
  message.list = (stw_text_t)TEXT("2");

  CHECK_OK(stw_msc_usb_encode(&message, 2, out, sizeof out, &written));
  CHECK_TEXT(out, written, "\x24\xF0\x7F\x01\x24\x02\x01\x01\x24\x31\0\x32\x25\xF7\0\0");
  CHECK_EQ(stw_msc_usb_decoder_init(&usb, 16, 0), STW_ERR_RANGE);
  CHECK_OK(stw_msc_usb_decoder_init(&usb, 2, 0));
  CHECK_OK(stw_msc_usb_decoder_push(&usb, out, 8, &consumed, &event));
  CHECK_OK(stw_msc_usb_decoder_finish(&usb, &event));
  CHECK_EQ(event.error, STW_ERR_MSC_UNTERMINATED);
  CHECK_OK(stw_msc_usb_decoder_reset(&usb));
  CHECK_OK(stw_msc_usb_decoder_push(&usb, out, written, &consumed, &event));
  CHECK_FIELD(event.message.list, "2");

  CHECK_OK(stw_msc_ump_encode(&message, 5, words, COUNT(words), &written));
  CHECK_BYTES(words, written * 4, packets, sizeof packets);
  CHECK_OK(stw_msc_ump_decoder_init(&ump, 5, 0));
  CHECK_OK(stw_msc_ump_decoder_push(&ump, words, 2, &consumed, &event));
  CHECK_OK(stw_msc_ump_decoder_finish(&ump, &event));
  CHECK_EQ(event.error, STW_ERR_MSC_UNTERMINATED);
  CHECK_OK(stw_msc_ump_decoder_reset(&ump));
  CHECK_OK(stw_msc_ump_decoder_push(&ump, words, written, &consumed, &event));
  CHECK_FIELD(event.message.list, "2");

  CHECK_OK(stw_msc_gma_encode(&message, out, sizeof out, &written));
  CHECK_TEXT(out, written, "GMA\0MSC\0\x16\0\0\0\xF0\x7F\x01\x02\x01\x01\x31\0\x32\xF7");
  out[8]--;
  CHECK_EQ(stw_msc_gma_parse(out, written, STW_STRICT, &message), STW_ERR_MSC_SHORT_DATAGRAM_LENGTH);
  CHECK_OK(stw_msc_gma_parse(out, written, 0, &message));
  CHECK_EQ(message.departures, STW_MSC_DEPARTURE_SHORT_DATAGRAM_LENGTH);
  CHECK_OK(stw_msc_gma_decoder_init(&gma, 0));
  CHECK_OK(stw_msc_gma_decoder_push(&gma, out, 5, &consumed, &event));
  CHECK_OK(stw_msc_gma_decoder_finish(&gma, &event));
  CHECK_EQ(event.error, STW_ERR_MSC_DATAGRAM_HEADER);
  CHECK_OK(stw_msc_gma_decoder_reset(&gma));
  CHECK_OK(stw_msc_gma_decoder_push(&gma, out, written, &consumed, &event));
  CHECK_FIELD(event.message.cue, "1");
}

static void commits_in_two_phases(void) {
  stw_msc_message_t message = blank(STW_MSC_COMMAND_STANDBY), got;
  stw_text_t meaning;
  uint8_t out[STW_MSC_MAX_LEN], checksum[2];
  uint16_t next;
  size_t written;

  message.format = STW_MSC_FORMAT_FLYS;
  message.sequence = 2;
  message.cue = (stw_text_t)TEXT("28");
  size_t checksum_len;
  CHECK_OK(stw_msc_checksum(&message, checksum, sizeof checksum, &checksum_len));
  CHECK_EQ(checksum_len, 2);
  CHECK_TEXT(checksum, 2, "\x57\x58");
  message.flags = STW_MSC_CHECKSUM_HIGH_FIRST;
  CHECK_OK(stw_msc_encode(&message, out, sizeof out, &written));
  CHECK_TEXT(out + 6, 2, "\x59\x56");
  CHECK_EQ(stw_msc_parse(out, written, 0, &got), STW_ERR_MSC_BAD_CHECKSUM);
  CHECK_OK(stw_msc_parse(out, written, STW_MSC_CHECKSUM_HIGH_FIRST, &got));
  CHECK_EQ(got.flags, STW_MSC_CHECKSUM_HIGH_FIRST);
  CHECK_OK(stw_msc_parse(out, written, STW_MSC_ACCEPT_BAD_CHECKSUM, &got));
  CHECK(got.departures == STW_MSC_DEPARTURE_BAD_CHECKSUM && got.sequence == 2);
  CHECK_TEXT(got.bad_checksum, 2, "\x59\x56");

  CHECK_OK(stw_msc_sequence_next(16383, &next));
  CHECK_EQ(next, 1);
  CHECK_OK(stw_msc_status_meaning(0x1004, STW_MSC_FORMAT_FLYS, STW_MSC_COMMAND_ABORT, &meaning));
  CHECK_FIELD(meaning, "motor failure");
}

static void addresses(void) {
  stw_msc_filter_t filter;
  uint8_t answer, id;
  uint16_t general;

  CHECK_OK(stw_msc_device_from_group(15, &id));
  CHECK_EQ(id, 0x7E);
  CHECK_OK(stw_msc_device_to_group(0x70, &answer));
  CHECK_EQ(answer, 1);
  CHECK_OK(stw_msc_filter_init(&filter));
  CHECK_OK(stw_msc_filter_add_device(&filter, id));
  CHECK_OK(stw_msc_filter_add_format(&filter, STW_MSC_FORMAT_LIGHTING));
  CHECK_OK(stw_msc_filter_add_category(&filter, STW_MSC_FORMAT_SOUND));
  CHECK(stw_msc_filter_matches(&filter, id, STW_MSC_FORMAT_MUSIC, &answer) == STW_OK && answer);
  CHECK(stw_msc_filter_matches(&filter, STW_MSC_ALL_CALL, STW_MSC_FORMAT_LIGHTING, &answer) == STW_OK && answer);
  CHECK(stw_msc_filter_matches(&filter, id, STW_MSC_FORMAT_LASERS, &answer) == STW_OK && !answer);
  CHECK(stw_msc_filter_matches(&filter, 1, STW_MSC_FORMAT_LIGHTING, &answer) == STW_OK && !answer);
  CHECK_OK(stw_msc_format_category(STW_MSC_FORMAT_FOG, &general));
  CHECK_EQ(general, STW_MSC_FORMAT_PROCESS_CONTROL);
  CHECK(stw_msc_command_in_set(STW_MSC_COMMAND_SET_CLOCK, 2, &answer) == STW_OK && !answer);
  CHECK(stw_msc_command_in_set(STW_MSC_COMMAND_SET_CLOCK, 3, &answer) == STW_OK && answer);
}

static void orders_cues(void) {
  static const stw_text_t cues[] = {TEXT("29.325"), TEXT("29.4"), TEXT("36.8"), TEXT("36.7"), TEXT("37.")};
  const stw_text_t standby = TEXT("29.324.98.7"), whole = TEXT("37.000");
  stw_text_t part;
  int32_t order;
  uint32_t number;
  size_t index;

  CHECK(stw_msc_cue_compare(&cues[0], &cues[1], &order) == STW_OK && order == -1);
  CHECK(stw_msc_cue_compare_as_integers(&cues[0], &cues[1], &order) == STW_OK && order == 1);
  CHECK(stw_msc_cue_compare(&whole, &cues[4], &order) == STW_OK && order == 0);
  CHECK(stw_msc_cue_to_integer(&whole, &number) == STW_OK && number == 37);
  CHECK_OK(stw_msc_cue_parent(&standby, &part));
  CHECK_FIELD(part, "29");
  CHECK_OK(stw_msc_cue_subsection(&standby, 1, &part));
  CHECK_FIELD(part, "98");
  CHECK(stw_msc_cue_next_sequence(&standby, cues, COUNT(cues), &index) == STW_OK && index == 3);
  CHECK(stw_msc_cue_previous_sequence(&whole, cues, COUNT(cues), &index) == STW_OK && index == 3);
  CHECK_EQ(stw_msc_cue_next_sequence(&whole, cues, COUNT(cues), &index), STW_ERR_MSC_UNDEFINED);
}

static void counts_time(void) {
  stw_msc_time_t drop = {STW_MSC_RATE_30, 0, 22, 0, 0, 0, 0, 0, {0}}, time, result;
  uint8_t bytes[5];
  uint32_t seconds, nanoseconds;
  int32_t frames;

  time = drop;
  CHECK_OK(stw_msc_time_reinterpret(&time, STW_MSC_RATE_30_DROP, &drop));
  CHECK_EQ(drop.frames, 2);
  CHECK_OK(stw_msc_time_to_non_drop(&drop, &result));
  size_t bytes_len;
  CHECK_OK(stw_msc_time_encode(&result, bytes, sizeof bytes, &bytes_len));
  CHECK_EQ(bytes_len, 5);
  CHECK_TEXT(bytes, 5, "\x60\x15\x3A\x16\0");
  CHECK(stw_msc_time_to_frames(&drop, &frames) == STW_OK && frames == 39562);
  CHECK_OK(stw_msc_time_offset(&drop, &time, &result));
  CHECK(result.flags == STW_MSC_TIME_NEGATIVE && result.seconds == 1 && result.frames == 8);
  CHECK_OK(stw_msc_time_from_frames(STW_MSC_RATE_25, 63, &time));
  CHECK_OK(stw_msc_time_to_duration(&time, &seconds, &nanoseconds));
  CHECK(seconds == 2 && nanoseconds == 520000000);
  CHECK_OK(stw_msc_time_from_duration(STW_MSC_RATE_25, 2, 500000000, &time));
  CHECK(time.seconds == 2 && time.frames == 12 && time.subframes == 50);
  CHECK_OK(stw_msc_time_check(&time));
  CHECK_OK(stw_msc_time_parse((const uint8_t *)"\0\0\x5A\x20\x40", 5, &time));
  CHECK(time.seconds == 90 && time.flags == STW_MSC_TIME_HAS_STATUS && time.status == STW_MSC_TIME_STATUS_ESTIMATED);
  CHECK_EQ(stw_msc_time_check(&time), STW_ERR_RANGE);
}

static void knows_the_consoles(void) {
  stw_msc_message_t message = blank(STW_MSC_COMMAND_GO);
  stw_msc_gma_cue_text_t text;
  uint16_t number, executor, page, index;
  uint32_t list;
  uint8_t small;

  for (uint16_t control = 0; control < 1024; control++) {
    if (control >= 288 && control < 510) {
      CHECK_EQ(stw_msc_lighting_from_control(control, &small, &index), STW_ERR_MSC_UNDEFINED);
      continue;
    }
    CHECK_OK(stw_msc_lighting_from_control(control, &small, &index));
    CHECK(stw_msc_lighting_to_control(small, index, &number) == STW_OK && number == control);
  }
  CHECK(stw_msc_lighting_to_control(STW_MSC_CONTROL_PLAYBACK_SECOND_MASTER, 31, &number) == STW_OK && number == 191);
  CHECK(stw_msc_eos_fader_value(510, 75, &number) == STW_OK && number == 9600);
  CHECK(stw_msc_eos_fader_percent(1, 100, &small) == STW_OK && small == 100);
  CHECK(stw_msc_eos_cue_list(&message, &list) == STW_OK && list == 1);
  CHECK(stw_msc_gma_fader_value(4500, &number) == STW_OK && number == 7372);
  CHECK(stw_msc_gma_fader_level(7372, &number) == STW_OK && number == 4500);
  CHECK(stw_msc_gma_executor_to_control(3, 2, &number) == STW_OK && number == 258);
  CHECK(stw_msc_gma_executor_from_control(258, &executor, &page) == STW_OK && executor == 3 && page == 2);
  CHECK_OK(stw_msc_gma_set_cue(&message, &text, 37200, 5, 1, STW_MSC_GMA_FORM_POINT));
  CHECK_FIELD(message.cue, "37.200");
  CHECK_FIELD(message.list, "5.1");
  CHECK(stw_msc_gma_executor_from_cue(&message, &executor, &page) == STW_OK && executor == 5 && page == 1);
}

static void reads_and_prints_text(void) {
  stw_msc_message_t message;
  stw_text_t name;
  char line[80];
  uint16_t code;
  size_t written;

  CHECK_OK(stw_msc_text_parse("go 5.4 list 99", 14, 3, STW_MSC_FORMAT_LIGHTING, NULL, 0, &message));
  CHECK_OK(stw_msc_text_print(&message, line, sizeof line, &written));
  CHECK_TEXT(line, written, "GO 5.4 list 99 device 3 format lighting");
  CHECK_EQ(stw_msc_text_print_command(&message, NULL, 0, &written), STW_ERR_BUFFER_TOO_SMALL);
  CHECK_OK(stw_msc_text_print_command(&message, line, written, &written));
  CHECK_TEXT(line, written, "GO 5.4 list 99");
  CHECK(strcmp(stw_msc_departure_text(STW_MSC_DEPARTURE_MISSING_CUE), stw_strerror(STW_ERR_MSC_MISSING_CUE)) == 0);
  CHECK_EQ(stw_msc_text_parse("GO 5 lsit 9", 11, 3, 1, NULL, 0, &message), STW_ERR_MSC_TEXT_WORD);
  CHECK_EQ(message.error_offset, 5);
  CHECK_EQ(stw_msc_text_parse("GO", 2, STW_MSC_NO_DEVICE, STW_MSC_NO_FORMAT, NULL, 0, &message), STW_ERR_MSC_TEXT_ADDRESS);
  CHECK_OK(stw_msc_command_name(STW_MSC_COMMAND_GO_JAM_CLOCK, &name));
  CHECK_FIELD(name, "GO/JAM_CLOCK");
  CHECK_OK(stw_msc_format_name(0x02, &name));
  CHECK_FIELD(name, "moving-lights");
  CHECK(stw_msc_command_from_name("standby-", 8, &code) == STW_OK && code == 0x12);
  CHECK(stw_msc_format_from_name("Smoke Pots", 10, &code) == STW_OK && code == 0x64);
}

int main(void) {
  parses_and_encodes();
  every_command_round_trips();
  departures_need_permission();
  refuses_bad_input();
  decodes_a_byte_stream();
  speaks_every_framing();
  commits_in_two_phases();
  addresses();
  orders_cues();
  counts_time();
  knows_the_consoles();
  reads_and_prints_text();
  return 0;
}
