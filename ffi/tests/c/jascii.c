#include "stagewire/jascii.h"

#include "check.h"

#define BYTES(literal) (const uint8_t *)(literal), sizeof(literal) - 1

/* The label is three characters whose second bytes are a backslash, an at sign and a backslash. */
#define LABEL "\x83\x5C\x83\x40\x95\x5C!"

static const char SHOW[] =
    "JASCII 1:0\r\n"
    "MANUFACTURER Acme_JP\r\n"
    "CONSOLE Desk\r\n"
    "CLEAR CUES\r\n"
    "SET CHANNELS 8\r\n"
    "CUE 2.5\r\n"
    "TEXT " LABEL "\r\n"
    "FADE 2/1:30\r\n"
    "DELAY 0.5\r\n"
    "WAIT 4\r\n"
    "LINK 1\r\n"
    "CHAN 1@50 2@HFE\r\n"
    "PART 3\r\n"
    "FADE 7\r\n"
    "DELAY MANUAL\r\n"
    "CHAN 8@100\r\n"
    "$$RATE 120\r\n"
    "ENDDATA\r\n";

/* A console with room for one cue. Index 0 is the main body, and 1 its one part. */
typedef struct {
  uint32_t number, link, wait_ms;
  uint8_t dmx[2][9];
  stw_cue_timing_t timing[2];
  uint8_t label[80];
  size_t label_len;
  int section, part, ends, rates, cleared, channels, finished, failed, outcome, condition_count;
  stw_cue_condition_t conditions[8];
} console_t;

static stw_jascii_receiver_t receiver;
static uint8_t record_buffer[80];

static void apply_rate(console_t *console, const stw_jascii_event_t *event) {
  stw_jascii_field_t field;
  size_t offset = 0;
  CHECK_EQ(event->keyword_type, STW_JASCII_TYPE_SECONDARY);
  CHECK_OK(stw_jascii_record_next_field(&event->record, &offset, &field));
  CHECK(strcmp(field.ascii, "$$RATE") == 0);
  CHECK_OK(stw_jascii_record_next_field(&event->record, &offset, &field));
  console->rates = atoi(field.ascii);
}

static void apply(console_t *console, const stw_jascii_event_t *event) {
  switch (event->kind) {
    case STW_JASCII_EVENT_BEGIN_CUE: console->number = event->number; break;
    case STW_JASCII_EVENT_BEGIN_PART: console->section = 1, console->part = event->value; break;
    case STW_JASCII_EVENT_RESUME_BODY: console->section = 0; break;
    case STW_JASCII_EVENT_TIMING: console->timing[console->section] = event->timing; break;
    case STW_JASCII_EVENT_FOLLOW: console->wait_ms = event->time_ms; break;
    case STW_JASCII_EVENT_LINK: console->link = event->target; break;
    case STW_JASCII_EVENT_END: console->ends++; break;
    case STW_JASCII_EVENT_SET_CHANNELS: console->channels = event->value; break;
    case STW_JASCII_EVENT_CLEAR: console->cleared = event->memory == STW_JASCII_MEMORY_CUES; break;
    case STW_JASCII_EVENT_LEVELS:
      for (size_t i = 0; i < event->level_count; i++) {
        CHECK(event->levels[i].channel <= 8);
        console->dmx[console->section][event->levels[i].channel] = event->levels[i].level.dmx;
      }
      break;
    case STW_JASCII_EVENT_TEXT:
      CHECK_EQ(event->text.charset, STW_CUE_CHARSET_SHIFT_JIS);
      memcpy(console->label, event->text.bytes, console->label_len = event->text.len);
      break;
    case STW_JASCII_EVENT_MANUFACTURER:
      if (event->known) apply_rate(console, event);
      break;
    case STW_JASCII_EVENT_CONDITION:
      CHECK(console->condition_count < 8);
      console->conditions[console->condition_count++] = event->condition;
      break;
    case STW_JASCII_EVENT_FINISHED:
      console->finished++, console->failed = event->failed, console->outcome = event->value;
      break;
    default: CHECK(!"an event of a known kind");
  }
}

static void feed(console_t *console, const uint8_t *input, size_t len) {
  for (;;) {
    stw_jascii_event_t event;
    size_t consumed;
    CHECK_OK(stw_jascii_receiver_push(&receiver, input, len, &consumed, &event));
    if (event.kind == STW_JASCII_EVENT_NONE) return;
    apply(console, &event);
    input += consumed, len -= consumed;
  }
}

static console_t load(const uint8_t *input, size_t len, size_t step, const stw_jascii_options_t *options) {
  console_t console = {0};
  stw_jascii_event_t event;
  CHECK_OK(stw_jascii_receiver_init(&receiver, record_buffer, sizeof record_buffer, options));
  for (size_t at = 0; at < len; at += step) feed(&console, input + at, len - at < step ? len - at : step);
  for (;;) {
    CHECK_OK(stw_jascii_receiver_finish(&receiver, &event));
    if (event.kind == STW_JASCII_EVENT_NONE) break;
    apply(&console, &event);
  }
  CHECK_EQ(console.finished, 1);
  return console;
}

static void reads_a_show_however_it_is_cut(void) {
  static const stw_jascii_keyword_t keywords[] = {{"acme_jp", "desk", "$$rate", STW_JASCII_TYPE_SECONDARY, {0}}};
  stw_jascii_options_t options = {0};
  stw_jascii_identity_t identity;
  options.flags = STW_STRICT, options.keywords = keywords, options.keyword_count = COUNT(keywords);
  for (size_t step = 1; step < sizeof SHOW; step++) {
    console_t console = load(BYTES(SHOW), step, &options);
    CHECK(console.condition_count == 0 && console.outcome == 0 && !console.failed);
    CHECK(console.cleared && console.channels == 8 && console.ends == 1 && console.rates == 120);
    CHECK(console.number == 2500 && console.link == 1000 && console.wait_ms == 4000 && console.part == 3);
    CHECK_TEXT(console.label, console.label_len, LABEL);
    CHECK(console.dmx[0][1] == 0x80 && console.dmx[0][2] == 0xFE && console.dmx[1][8] == 0xFF);
    CHECK(console.timing[0].up.time_ms == 2000 && console.timing[0].down.time_ms == 90000);
    CHECK(console.timing[0].down.delay_ms == 500 && !console.timing[0].manual_delay);
    CHECK(console.timing[1].up.time_ms == 7000 && console.timing[1].manual_delay);
  }
  CHECK_OK(stw_jascii_receiver_identity(&receiver, &identity));
  CHECK(strcmp(identity.manufacturer, "ACME_JP") == 0 && strcmp(identity.console, "DESK") == 0);
}

static void follows_the_profile(void) {
  stw_jascii_options_t options = {0};
  options.profile.lacks = STW_JASCII_LACKS_HEX_LEVELS | STW_JASCII_LACKS_MANUFACTURER_DATA;
  options.profile.max_part = 2, options.profile.max_text = 2, options.profile.max_time_ms = 5000;
  console_t console = load(BYTES(SHOW), 64, &options);
  CHECK_EQ(console.condition_count, 2);
  CHECK(console.conditions[0].code == 225 && console.conditions[1].code == 45 && console.outcome == 45);
  CHECK(console.dmx[0][2] == 0 && console.dmx[0][8] == 0xFF && console.timing[0].up.time_ms == 5000);
  CHECK_TEXT(console.label, console.label_len, "\x83\x5C\x83\x40");

  options.profile.number_step = 1000;
  CHECK_EQ(load(BYTES(SHOW), 64, &options).conditions[0].code, 41);
}

static void reports_in_both_languages(void) {
  stw_jascii_options_t options = {0};
  char text[128];
  size_t len;
  options.flags = STW_STRICT;
  console_t console = load(BYTES("JASCII 1:0\r\nCUE 8.A\r\nCUE 9\n"), 5, &options);
  CHECK(console.failed && console.outcome == 8001 && console.ends == 0);
  CHECK_EQ(console.conditions[1].severity, STW_CUE_SEVERITY_ERROR);
  CHECK_OK(stw_jascii_condition_text(&console.conditions[0], text, sizeof text, &len));
  CHECK_TEXT(text, len, "(0002) 0041-W Invalid cue number /8.A/");
  CHECK_OK(stw_jascii_condition_text_japanese(&console.conditions[0], text, sizeof text, &len));
  CHECK_TEXT(text, len, "(0002) 0041-W 無効なキュー番号 /8.A/");

  /* The header promises 128 bytes for the longest message with the longest field. */
  stw_cue_condition_t longest = {0};
  longest.record = UINT32_MAX;
  longest.severity = STW_CUE_SEVERITY_WARNING;
  memset(longest.field, 'x', 24);
  while (stw_jascii_condition_text(&longest, NULL, 0, &len) == STW_ERR_BUFFER_TOO_SMALL) {
    CHECK(len <= 128);
    CHECK_OK(stw_jascii_condition_text_japanese(&longest, text, sizeof text, &len));
    longest.reason++;
  }
  CHECK(longest.reason > 26);
}

static void stops_when_told(void) {
  stw_jascii_options_t options = {0};
  console_t console = {0};
  CHECK_OK(stw_jascii_receiver_init(&receiver, record_buffer, sizeof record_buffer, &options));
  feed(&console, BYTES("JASCII 1:0\r\nCUE 1\r\n"));
  CHECK_OK(stw_jascii_receiver_memory_exhausted(&receiver));
  feed(&console, BYTES("CHAN 1@100\r\nCUE 2\r\nCHAN 2@100\r\n"));
  CHECK_OK(stw_jascii_receiver_interrupt(&receiver));
  feed(&console, BYTES("CHAN 3@100\r\n"));
  CHECK(console.conditions[0].code == 21 && console.outcome == 709 && console.ends == 2);
  CHECK(console.dmx[0][1] == 0 && console.dmx[0][2] == 255 && console.dmx[0][3] == 0);
  CHECK_OK(stw_jascii_receiver_reset(&receiver));
  feed(&console, BYTES("JASCII 1:0\r\nCUE 3\r\nENDDATA\r\n"));
  CHECK(console.number == 3000 && console.finished == 2 && console.outcome == 0);
}

static stw_cue_text_t text_of(const char *bytes, uint8_t charset) {
  stw_cue_text_t text = {0};
  text.bytes = (const uint8_t *)bytes, text.len = strlen(bytes), text.charset = charset;
  return text;
}

static void writes_the_same_show(void) {
  static const stw_cue_channel_level_t body[] = {{1, {50, STW_CUE_LEVEL_PERCENT, 0}}, {2, {0xFE, STW_CUE_LEVEL_HEX8, 0}}};
  static const stw_cue_channel_level_t part[] = {{8, {100, STW_CUE_LEVEL_PERCENT, 0}}};
  const stw_jascii_statement_t statements[] = {
      {.kind = STW_JASCII_STATEMENT_IDENT},
      {.kind = STW_JASCII_STATEMENT_MANUFACTURER, .text = text_of("Acme_JP", STW_CUE_CHARSET_ASCII)},
      {.kind = STW_JASCII_STATEMENT_CONSOLE, .text = text_of("Desk", STW_CUE_CHARSET_ASCII)},
      {.kind = STW_JASCII_STATEMENT_CLEAR, .memory = STW_JASCII_MEMORY_CUES},
      {.kind = STW_JASCII_STATEMENT_SET_CHANNELS, .value = 8},
      {.kind = STW_JASCII_STATEMENT_CUE, .number = 2500},
      {.kind = STW_JASCII_STATEMENT_TEXT, .text = text_of(LABEL, STW_CUE_CHARSET_SHIFT_JIS)},
      {.kind = STW_JASCII_STATEMENT_SPLIT_FADE, .time_ms = 2000, .down_ms = 90000},
      {.kind = STW_JASCII_STATEMENT_DELAY, .time_ms = 500},
      {.kind = STW_JASCII_STATEMENT_FOLLOW, .time_ms = 4000},
      {.kind = STW_JASCII_STATEMENT_LINK, .number = 1000},
      {.kind = STW_JASCII_STATEMENT_LEVELS, .levels = body, .level_count = COUNT(body)},
      {.kind = STW_JASCII_STATEMENT_PART, .value = 3},
      {.kind = STW_JASCII_STATEMENT_FADE, .time_ms = 7000},
      {.kind = STW_JASCII_STATEMENT_MANUAL_DELAY},
      {.kind = STW_JASCII_STATEMENT_LEVELS, .levels = part, .level_count = COUNT(part)},
      {.kind = STW_JASCII_STATEMENT_CUSTOM, .text = text_of("$$RATE 120", STW_CUE_CHARSET_ASCII)},
      {.kind = STW_JASCII_STATEMENT_ENDDATA},
  };
  stw_jascii_writer_t writer;
  uint8_t file[sizeof SHOW];
  size_t len = 0, needed, written;
  uint32_t changes;
  CHECK_OK(stw_jascii_writer_init(&writer, 0));
  CHECK_EQ(stw_jascii_writer_write(&writer, &statements[5], file, 82, &written, &changes), STW_ERR_CUE_MISPLACED);
  for (size_t i = 0; i < COUNT(statements); i++) {
    CHECK_EQ(stw_jascii_writer_write(&writer, &statements[i], NULL, 0, &needed, &changes), STW_ERR_BUFFER_TOO_SMALL);
    CHECK_OK(stw_jascii_writer_write(&writer, &statements[i], file + len, needed, &written, &changes));
    CHECK(written == needed && changes == 0);
    len += written;
  }
  CHECK_TEXT(file, len, SHOW);

  stw_jascii_statement_t odd = {.kind = STW_JASCII_STATEMENT_COMMENT, .text = text_of("a\r\n\xE2\x82\xAC", 0)};
  CHECK_OK(stw_jascii_writer_reset(&writer));
  CHECK_OK(stw_jascii_writer_write(&writer, &statements[0], file, sizeof file, &written, &changes));
  CHECK_OK(stw_jascii_writer_write(&writer, &odd, file, sizeof file, &written, &changes));
  CHECK_TEXT(file, written, "! a  ?\r\n");
  CHECK_EQ(changes & 7, STW_JASCII_CHANGE_TEXT_ALTERED | STW_JASCII_CHANGE_UNENCODABLE);
  CHECK_EQ(changes >> STW_JASCII_CHANGE_CHARACTER_SHIFT, 0x20AC);
  CHECK_EQ(stw_jascii_encode(&odd, file, sizeof file, &written), STW_ERR_CUE_BAD_TEXT);
  odd = (stw_jascii_statement_t){.kind = STW_JASCII_STATEMENT_SPLIT_DELAY, .time_ms = 100, .down_ms = 0};
  CHECK_OK(stw_jascii_encode(&odd, file, sizeof file, &written));
  CHECK_TEXT(file, written, "DELAY 0.1/0\r\n");
  odd.time_ms = 150;
  CHECK_EQ(stw_jascii_encode(&odd, file, sizeof file, &written), STW_ERR_CUE_TOO_PRECISE);
}

static void decodes_labels(void) {
  char out[32];
  size_t len;
  stw_cue_text_t text = text_of("\xB7\xAD\xB0", STW_CUE_CHARSET_SHIFT_JIS);
  CHECK_OK(stw_jascii_text_to_utf8(&text, out, sizeof out, &len));
  CHECK_TEXT(out, len, "ｷｭｰ");
  text = text_of(LABEL, STW_CUE_CHARSET_SHIFT_JIS);
  int32_t status = stw_jascii_text_to_utf8(&text, out, sizeof out, &len);
  stw_jascii_statement_t label = {.kind = STW_JASCII_STATEMENT_TEXT, .text = text_of("ソァ表!", STW_CUE_CHARSET_UTF8)};
  uint8_t record[82];
  size_t written;
  if (status == STW_OK) { /* The library has the feature `shift-jis`. */
    CHECK_TEXT(out, len, "ソァ表!");
    CHECK_OK(stw_jascii_encode(&label, record, sizeof record, &written));
    CHECK_TEXT(record, written, "TEXT " LABEL "\r\n");
  } else {
    CHECK_EQ(status, STW_ERR_JASCII_NO_TABLE);
    CHECK(strstr(stw_strerror(status), "Shift-JIS"));
    CHECK_EQ(stw_jascii_encode(&label, record, sizeof record, &written), STW_ERR_CUE_BAD_TEXT);
  }
}

static void gives_bare_records(void) {
  stw_jascii_tokenizer_t tokenizer;
  stw_jascii_record_t record;
  stw_jascii_field_t field;
  stw_cue_text_t text;
  size_t consumed, offset = 0;
  CHECK_OK(stw_jascii_parse(BYTES("cue\x81\x40\x82\x50 !one\r\n"), 0, &record));
  CHECK(record.keyword == STW_JASCII_KEYWORD_CUE && record.terminator_len == 2);
  CHECK_OK(stw_jascii_record_next_field(&record, &offset, &field));
  CHECK_OK(stw_jascii_record_next_field(&record, &offset, &field));
  CHECK(field.len == 2 && strcmp(field.ascii, "1") == 0);
  CHECK_OK(stw_jascii_record_next_field(&record, &offset, &field));
  CHECK_EQ(field.len, 0);
  CHECK_OK(stw_jascii_record_comment(&record, &text));
  CHECK_TEXT(text.bytes, text.len, "one");

  CHECK_OK(stw_jascii_tokenizer_init(&tokenizer, record_buffer, sizeof record_buffer, STW_STRICT));
  CHECK_OK(stw_jascii_tokenizer_push(&tokenizer, BYTES("TEXT Go! Go"), &consumed, &record));
  CHECK(record.number == 0 && consumed == 11);
  CHECK_OK(stw_jascii_tokenizer_finish(&tokenizer, &record));
  CHECK_OK(stw_jascii_record_text(&record, &text));
  CHECK_TEXT(text.bytes, text.len, "Go! Go");
  CHECK_OK(stw_jascii_tokenizer_reset(&tokenizer));
  CHECK_OK(stw_jascii_tokenizer_push(&tokenizer, BYTES("WAIT 1\n"), &consumed, &record));
  CHECK(record.number == 1 && record.keyword == STW_JASCII_KEYWORD_WAIT);
}

static void refuses_misuse(void) {
  static stw_jascii_receiver_t unset;
  stw_jascii_options_t options = {0};
  stw_jascii_statement_t statement = {.kind = STW_JASCII_STATEMENT_CLEAR, .memory = 2};
  stw_jascii_event_t event;
  size_t len;
  CHECK_EQ(stw_jascii_receiver_finish(&unset, &event), STW_ERR_UNINITIALIZED);
  CHECK_OK(stw_jascii_receiver_init(&receiver, record_buffer, 80, NULL));
  CHECK_EQ(stw_jascii_receiver_init(&unset, record_buffer, 79, &options), STW_ERR_BUFFER_TOO_SMALL);
  options.profile.max_part = 100;
  CHECK_EQ(stw_jascii_receiver_init(&unset, record_buffer, 80, &options), STW_ERR_RANGE);
  options.profile.max_part = 0, options.profile.lacks = 1u << 20;
  CHECK_EQ(stw_jascii_receiver_init(&unset, record_buffer, 80, &options), STW_ERR_RANGE);
  CHECK_EQ(stw_jascii_receiver_push(&receiver, NULL, 1, &len, &event), STW_ERR_NULL);
  CHECK_EQ(stw_jascii_encode(&statement, NULL, 0, &len), STW_ERR_RANGE);
}

/* Section 7.3. `consumed` tells a console where the ignored data starts. */
static void ignores_what_follows_enddata(void) {
  static const char text[] = "JASCII 1:0\r\nENDDATA\r\nCUE 2\r\n";
  const uint8_t *input = (const uint8_t *)text;
  stw_jascii_event_t event;
  size_t consumed;
  CHECK_OK(stw_jascii_receiver_init(&receiver, record_buffer, sizeof record_buffer, NULL));
  CHECK_OK(stw_jascii_receiver_push(&receiver, input, sizeof text - 1, &consumed, &event));
  CHECK(event.kind == STW_JASCII_EVENT_FINISHED && event.value == 0);
  CHECK(strcmp(text + consumed, "CUE 2\r\n") == 0);
  CHECK_OK(stw_jascii_receiver_push(&receiver, input + consumed, 7, &consumed, &event));
  CHECK(event.kind == STW_JASCII_EVENT_NONE && consumed == 7);
}

int main(void) {
  reads_a_show_however_it_is_cut();
  follows_the_profile();
  reports_in_both_languages();
  stops_when_told();
  ignores_what_follows_enddata();
  writes_the_same_show();
  decodes_labels();
  gives_bare_records();
  refuses_misuse();
  return 0;
}
