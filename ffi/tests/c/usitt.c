/* USITT ASCII from C: a small console loads a show, and a writer's output is read back. */

#include "stagewire/usitt.h"

#include "check.h"

#define BYTES(literal) (const uint8_t *)(literal), sizeof(literal) - 1
#define STRING(literal) (literal), sizeof(literal) - 1

static stw_usitt_receiver_t receiver;
static uint8_t buffer[128];

/* One line for each event. */
static char trace[4096];
static size_t trace_len;

#define NOTE(...) (trace_len += (size_t)snprintf(trace + trace_len, sizeof trace - trace_len, __VA_ARGS__))

static void note_levels(const char *name, const stw_usitt_event_t *event) {
  NOTE("%s", name);
  for (size_t i = 0; i < event->level_count; i++) {
    const stw_cue_channel_level_t *entry = &event->levels[i];
    NOTE(" %u=%u/%u/%u", entry->channel, entry->level.form, entry->level.value, entry->level.dmx);
  }
}

static void note(const stw_usitt_event_t *event) {
  char text[128];
  size_t len;
  const stw_cue_timing_t *timing = &event->timing;
  unsigned long number = event->number, target = event->target, time_ms = event->time_ms;
  uint8_t kind = event->kind;
  if (kind == STW_USITT_EVENT_NESTED) {
    NOTE("nested ");
    kind = event->nested_kind;
  }
  switch (kind) {
    case STW_USITT_EVENT_CONDITION:
      CHECK_OK(stw_usitt_condition_text(&event->condition, text, sizeof text, &len));
      NOTE("%.*s", (int)len, text);
      break;
    case STW_USITT_EVENT_TEXT:
    case STW_USITT_EVENT_MORE_TEXT:
      CHECK_OK(stw_cue_text_to_utf8(&event->text, text, sizeof text, &len));
      NOTE("%s [%.*s]", kind == STW_USITT_EVENT_TEXT ? "text" : "more", (int)len, text);
      break;
    case STW_USITT_EVENT_TIMING:
      NOTE("timing %lu+%lu %lu+%lu", (unsigned long)timing->up.time_ms, (unsigned long)timing->up.delay_ms,
           (unsigned long)timing->down.time_ms, (unsigned long)timing->down.delay_ms);
      break;
    case STW_USITT_EVENT_MANUFACTURER:
      NOTE("own %u %u [%.*s]", event->keyword_type, event->known, (int)event->record.len, event->record.bytes);
      break;
    case STW_USITT_EVENT_PATCH:
      NOTE("patch %u %u<%u@%u %u %u", event->page, event->patch.channel, event->patch.dimmer, event->patch.level.dmx,
           event->max_channels, event->fixture);
      break;
    case STW_USITT_EVENT_FINISHED: NOTE("finished %u %u", event->value, event->failed); break;
    case STW_USITT_EVENT_BEGIN_CUE: NOTE("cue %lu %u", number, event->page); break;
    case STW_USITT_EVENT_BEGIN_GROUP: NOTE("group %lu %u", number, event->page); break;
    case STW_USITT_EVENT_BEGIN_SUB: NOTE("sub %u %u", event->value, event->page); break;
    case STW_USITT_EVENT_BEGIN_PART: NOTE("part %u", event->value); break;
    case STW_USITT_EVENT_LEVELS: note_levels("levels", event); break;
    case STW_USITT_EVENT_MOVES: note_levels("moves", event); break;
    case STW_USITT_EVENT_FOLLOW: NOTE("follow %lu", time_ms); break;
    case STW_USITT_EVENT_HANG: NOTE("hang %lu", time_ms); break;
    case STW_USITT_EVENT_LINK: NOTE("link %lu", target); break;
    case STW_USITT_EVENT_RELINK: NOTE("relink %lu %u %lu", number, event->page, target); break;
    case STW_USITT_EVENT_END: NOTE("end"); break;
    case STW_USITT_EVENT_UNPATCH: NOTE("unpatch %u %u", event->page, event->value); break;
    case STW_USITT_EVENT_DEFAULT_PATCH: NOTE("default"); break;
    case STW_USITT_EVENT_SET_CHANNELS: NOTE("channels %u", event->value); break;
    case STW_USITT_EVENT_SET_DIMMERS: NOTE("dimmers %u", event->value); break;
    case STW_USITT_EVENT_CLEAR: NOTE("clear %u %u", event->memory, event->page); break;
    case STW_USITT_EVENT_CLEAR_CUES: NOTE("clear cues %u %lu %lu", event->page, number, target); break;
    case STW_USITT_EVENT_CUE_LIST: NOTE("list %u", event->value); break;
    default: NOTE("kind %u", kind); break;
  }
  NOTE("\n");
}

static void push(const uint8_t *input, size_t len) {
  for (;;) {
    stw_usitt_event_t event;
    size_t consumed;
    CHECK_OK(stw_usitt_receiver_push(&receiver, input, len, &consumed, &event));
    input += consumed, len -= consumed;
    if (event.kind == STW_USITT_EVENT_NONE) break;
    note(&event);
  }
  CHECK_EQ(len, 0);
}

static void finish_with(const char *expected) {
  for (;;) {
    stw_usitt_event_t event;
    CHECK_OK(stw_usitt_receiver_finish(&receiver, &event));
    if (event.kind == STW_USITT_EVENT_NONE) break;
    note(&event);
  }
  if (strcmp(trace, expected) != 0) {
    fprintf(stderr, "got:\n%s\nnot:\n%s", trace, expected);
    exit(1);
  }
  trace_len = 0;
}

/* The events are the same however the input is cut. */
static void expect(const stw_usitt_options_t *options, const char *input, const char *expected) {
  size_t len = strlen(input);
  CHECK_OK(stw_usitt_receiver_init(&receiver, buffer, sizeof buffer, options));
  for (size_t chunk = 1; chunk <= len; chunk++) {
    CHECK_OK(stw_usitt_receiver_reset(&receiver));
    for (size_t at = 0; at < len; at += chunk) push((const uint8_t *)input + at, len - at < chunk ? len - at : chunk);
    finish_with(expected);
  }
}

static void a_profile_shapes_the_events(void) {
  stw_usitt_options_t options = {0};
  options.profile.lacks = STW_USITT_LACKS_GROUPS | STW_USITT_LACKS_WIDE_LEVELS;
  options.profile.channels = 48;
  options.profile.max_text = 4;
  options.profile.channels_per_dimmer = 1;
  options.profile.no_manual_fades = 1;
  options.profile.default_fade_ms = 5000;
  expect(&options,
         "IDENT 3:0\r\nPATCH 1 1<7@50\r\nCUE 1.5\r\nTEXT Caf\xE9 scene\r\nCHAN 1@50 2@H9ABC 49@10\r\n"
         "GROUP 1\r\nCHAN 3@10\r\nSUB 2 3\r\nUP 1.5 2\r\nCUE 8.A\r\nENDDATA\r\n",
         "patch 1 1<7@128 1 0\ncue 1500 1\n(00004) 0701-W Text read as Windows-1252; if it looks wrong, save the file as UTF-8\ntext [Caf\xC3\xA9]\n"
         "(00005) 0201-W Channel /49/ out of range\nlevels 1=0/50/128 2=1/154/154\n"
         "(00006) 0051-W Groups not supported\ntiming 5000+0 5000+0\nend\nsub 2 3\ntiming 1500+2000 4294967295+0\n"
         "(00010) 0041-W Invalid cue or group number /8.A/\nend\nfinished 41 0\n");
}

static void translation_renumbers_links(void) {
  stw_usitt_slot_t directory[4];
  stw_usitt_options_t options = {0};
  options.flags = STW_USITT_TRANSLATE | STW_STRICT;
  options.profile.lacks = STW_USITT_LACKS_SUBS;
  options.profile.cue_pages = 1;
  options.profile.max_cue = 100;
  CHECK_EQ(stw_usitt_receiver_init(&receiver, buffer, sizeof buffer, &options), STW_ERR_CUE_DIRECTORY_TOO_SMALL);
  options.directory = directory;
  options.slot_count = COUNT(directory);
  expect(&options, "CLEAR SUBMASTERS\nCUE 3.2\nLINK 700\nCUE 700\nLINK 3.2\nSUB 5\nENDDATA\n",
         "clear cues 1 90000 100000\ncue 1000 1\nend\ncue 2000 1\nend\ncue 90000 1\nend\n"
         "relink 1000 1 2000\nrelink 2000 1 1000\nfinished 0 0\n");
}

static void tables_and_dialects(void) {
  static const stw_usitt_keyword_t table[] = {
      {"acme", "Desk", "$Effect", STW_USITT_TYPE_PRIMARY, STW_USITT_TAKES_CHAN, {0}},
  };
  stw_usitt_identity_t identity;
  stw_usitt_options_t options = {0};
  options.keywords = table;
  options.keyword_count = COUNT(table);
  options.reporting_level = 1;
  expect(&options, "MANUFACTURER ACME\nCONSOLE DESK\n$EFFECT 1\nCHAN 1@0\n$OTHER\nENDDATA\n",
         "own 1 1 [$EFFECT 1]\nown 2 1 [CHAN 1@0]\nnested levels 1=0/0/0\nown 1 0 [$OTHER]\nfinished 0 0\n");
  expect(&options,
         "Manufacturer ETC\nConsole Element2\n$CueList 2\nCue 1\nText a\n$$UText a&#33;\n$$UText _b\n"
         "$$ChanMove 1@H0148\n$$Hang 2\n",
         "own 1 1 [$CueList 2]\nlist 2\ncue 1000 2\ntext [a]\ntext [a!]\nmore [ b]\nown 2 1 [$$ChanMove 1@H0148]\n"
         "moves 1=2/328/1\nown 2 1 [$$Hang 2]\nhang 2000\nend\nfinished 0 0\n");
  CHECK_OK(stw_usitt_receiver_identity(&receiver, &identity));
  CHECK(strcmp(identity.manufacturer, "ETC") == 0 && strcmp(identity.console, "ELEMENT2") == 0);
  CHECK_EQ(identity.dialect, STW_USITT_DIALECT_EOS);
}

static void the_console_can_step_in(void) {
  stw_usitt_slot_t directory[2];
  stw_usitt_options_t options = {0};
  options.profile.cue_memory = 2;
  options.directory = directory;
  options.slot_count = COUNT(directory);
  CHECK_OK(stw_usitt_receiver_init(&receiver, buffer, sizeof buffer, &options));
  CHECK_OK(stw_usitt_receiver_remember(&receiver, STW_USITT_MEMORY_CUES, 1, 9000, 0));
  push(BYTES("IDENT 3:0\nCUE 1\nCUE 2\nGROUP 1\n"));
  CHECK_EQ(stw_usitt_receiver_remember(&receiver, STW_USITT_MEMORY_CUES, 1, 8000, 0), STW_ERR_CUE_DIRECTORY_TOO_SMALL);
  CHECK_OK(stw_usitt_receiver_memory_exhausted(&receiver));
  push(BYTES("CHAN 1@1\n"));
  CHECK_OK(stw_usitt_receiver_interrupt(&receiver));
  push(BYTES("CUE 9\n"));
  finish_with(
      "cue 1000 1\n(00003) 0021-W Cue memory exhausted\nend\ngroup 1000 1\n(00004) 0022-W Group memory exhausted\n"
      "end\n(00005) 0709-W Data stream processing interrupted\nfinished 709 0\n");
}

static stw_usitt_writer_t writer;
static char file[512];
static size_t file_len;
static uint32_t changes;

static int32_t put(stw_usitt_statement_t statement) {
  size_t written;
  int32_t status = stw_usitt_writer_write(&writer, &statement, (uint8_t *)file + file_len, sizeof file - file_len,
                                          &written, &changes);
  file_len += written;
  return status;
}

#define PUT(...) put((stw_usitt_statement_t){__VA_ARGS__})
#define KIND(name) .kind = STW_USITT_STATEMENT_##name
#define TEXT(literal) .text = {BYTES(literal), 0, 0, {0}}

static void what_is_written_passes_strict_reading(void) {
  static const stw_cue_channel_level_t levels[] = {{1, {50, STW_CUE_LEVEL_PERCENT, 0}}, {2, {4, STW_CUE_LEVEL_HEX16, 0}}};
  static const stw_cue_channel_level_t bad_form[] = {{1, {50, 3, 0}}};
  static const stw_usitt_patch_entry_t entries[] = {{1, 5, {255, STW_CUE_LEVEL_HEX8, 0}}, {0, 6, {9, 0, 0}}};
  stw_usitt_options_t options = {0};
  CHECK_OK(stw_usitt_writer_init(&writer, 0));
  CHECK_EQ(PUT(KIND(CUE), .number = 1000), STW_ERR_CUE_MISPLACED);
  CHECK_OK(PUT(KIND(IDENT)));
  CHECK_EQ(PUT(KIND(MANUFACTURER), TEXT("A B")), STW_ERR_CUE_BAD_NAME);
  CHECK_OK(PUT(KIND(MANUFACTURER), TEXT("Acme")));
  CHECK_OK(PUT(KIND(CONSOLE), TEXT("Desk")));
  CHECK_EQ(PUT(KIND(CUSTOM), TEXT("CUE 1")), STW_ERR_CUE_BAD_CUSTOM);
  CHECK_OK(PUT(KIND(COMMENT), TEXT("Act 1")));
  CHECK_OK(PUT(KIND(CLEAR), .memory = STW_USITT_MEMORY_SUBS, .page = 2));
  CHECK_OK(PUT(KIND(SET_CHANNELS), .value = 24));
  CHECK_OK(PUT(KIND(SET_DIMMERS), .value = 48));
  CHECK_OK(PUT(KIND(DEFAULT_PATCH)));
  CHECK_OK(PUT(KIND(PATCH), .entries = entries, .entry_count = COUNT(entries)));
  CHECK_EQ(PUT(KIND(CUE), .number = 2550), STW_ERR_CUE_TOO_PRECISE);
  CHECK_OK(PUT(KIND(CUE), .number = 2500));
  CHECK_OK(PUT(KIND(PART), .value = 1));
  CHECK_OK(PUT(KIND(TEXT), TEXT("Go!\nCUE 9")));
  CHECK_EQ(changes, STW_USITT_CHANGE_TEXT_ALTERED);
  CHECK_OK(PUT(KIND(UP), .time_ms = 90000, .delay_ms = 500));
  CHECK_OK(PUT(KIND(DOWN), .time_ms = 2000));
  CHECK_OK(PUT(KIND(FOLLOW), .time_ms = 3000));
  CHECK_OK(PUT(KIND(LINK), .number = 1000));
  CHECK_EQ(PUT(KIND(LEVELS), .levels = bad_form, .level_count = 1), STW_ERR_RANGE);
  CHECK_OK(PUT(KIND(LEVELS), .levels = levels, .level_count = COUNT(levels)));
  CHECK_EQ(PUT(KIND(CUE), .number = 2500), STW_ERR_CUE_NOT_ASCENDING);
  CHECK_OK(PUT(KIND(GROUP), .number = 1000, .page = 2));
  CHECK_OK(PUT(KIND(SUB), .value = 7));
  CHECK_OK(PUT(KIND(ENDDATA)));
  CHECK_TEXT(file, file_len,
             "IDENT 3:0\r\nMANUFACTURER Acme\r\nCONSOLE Desk\r\n! Act 1\r\nCLEAR SUBMASTERS 2\r\nSET CHANNELS 24\r\n"
             "SET DIMMERS 48\r\nSET PATCH DEFAULT\r\nPATCH 1 1<5@HFF 0<6@0\r\nCUE 2.5\r\nPART 1\r\nTEXT Go. CUE 9\r\n"
             "UP 1:30 0.5\r\nDOWN 2\r\nFOLLOWON 3\r\nLINK 1.0\r\nCHAN 1@50 2@H0004\r\nGROUP 1.0 2\r\nSUB 7\r\nENDDATA\r\n");

  file[file_len] = 0;
  options.flags = STW_STRICT;
  expect(&options, file,
         "clear 4 2\nchannels 24\ndimmers 48\ndefault\npatch 1 1<5@255 0 0\nunpatch 1 6\ncue 2500 1\npart 1\n"
         "text [Go. CUE 9]\ntiming 90000+500 90000+500\ntiming 90000+500 2000+0\nfollow 3000\nlink 1000\n"
         "levels 1=0/50/128 2=2/4/0\nend\ngroup 1000 2\nend\nsub 7 1\nend\nfinished 0 0\n");

  CHECK_OK(stw_usitt_writer_reset(&writer));
  CHECK_OK(PUT(KIND(IDENT)));
}

static void one_statement_encodes_alone(void) {
  stw_usitt_statement_t statement = {KIND(TEXT), TEXT("Dawn")};
  uint8_t out[16];
  size_t written;
  CHECK_EQ(stw_usitt_encode(&statement, NULL, 0, &written), STW_ERR_BUFFER_TOO_SMALL);
  CHECK_EQ(written, 11);
  CHECK_OK(stw_usitt_encode(&statement, out, written, &written));
  CHECK_TEXT(out, written, "TEXT Dawn\r\n");
  statement = (stw_usitt_statement_t){KIND(TEXT), TEXT("Go!")};
  CHECK_EQ(stw_usitt_encode(&statement, out, sizeof out, &written), STW_ERR_CUE_BAD_TEXT);
}

static void records_and_fields(void) {
  static stw_usitt_tokenizer_t tokenizer;
  stw_usitt_record_t record;
  stw_usitt_field_t field;
  stw_cue_text_t text;
  size_t consumed, offset = 0;
  CHECK_OK(stw_usitt_tokenizer_init(&tokenizer, buffer, sizeof buffer, 0));
  CHECK_OK(stw_usitt_tokenizer_push(&tokenizer, BYTES("\xEF\xBB\xBF cue=2 !x\n\rUP"), &consumed, &record));
  CHECK(consumed == 14 && record.marked && record.keyword == STW_USITT_KEYWORD_CUE);
  CHECK_TEXT(record.terminator, record.terminator_len, "\n\r");
  CHECK_OK(stw_usitt_record_next_field(&record, &offset, &field));
  CHECK_TEXT(field.bytes, field.len, "cue");
  CHECK_OK(stw_usitt_record_next_field(&record, &offset, &field));
  CHECK_TEXT(field.bytes, field.len, "2");
  CHECK_OK(stw_usitt_record_next_field(&record, &offset, &field));
  CHECK_EQ(field.len, 0);
  CHECK_OK(stw_usitt_tokenizer_push(&tokenizer, BYTES("UP"), &consumed, &record));
  CHECK_EQ(record.number, 0);
  CHECK_OK(stw_usitt_tokenizer_finish(&tokenizer, &record));
  CHECK(record.number == 2 && record.keyword == STW_USITT_KEYWORD_UP);
  CHECK_OK(stw_usitt_tokenizer_reset(&tokenizer));

  CHECK_OK(stw_usitt_parse(BYTES("$$Title a, b ! c"), STW_STRICT, &record));
  CHECK_EQ(record.keyword, STW_USITT_KEYWORD_DOUBLE_DOLLAR);
  CHECK_OK(stw_usitt_record_text(&record, &text));
  CHECK_TEXT(text.bytes, text.len, "a, b");
}

static void values(void) {
  static const stw_cue_condition_t condition = {88, 41, STW_CUE_SEVERITY_WARNING, 0, "8.A", 0};
  stw_cue_level_t level;
  uint32_t value;
  uint16_t percent;
  char out[40];
  uint8_t dmx;
  size_t written;
  CHECK_EQ(stw_cue_number_parse(STRING("2.25"), STW_STRICT, &value), STW_ERR_CUE_BAD_FORMAT);
  CHECK_OK(stw_cue_number_parse(STRING("2.25"), 0, &value));
  CHECK_EQ(value, 2250);
  CHECK_OK(stw_cue_number_encode(value, out, sizeof out, &written));
  CHECK_TEXT(out, written, "2.25");
  CHECK_OK(stw_cue_time_parse(STRING("90.5"), STW_STRICT, &value));
  CHECK_OK(stw_cue_time_encode(value, out, sizeof out, &written));
  CHECK_TEXT(out, written, "1:30.5");
  CHECK_EQ(stw_cue_level_parse(STRING("1000"), 0, &level), STW_ERR_RANGE);
  CHECK_OK(stw_cue_level_parse(STRING("hbf"), 0, &level));
  CHECK_OK(stw_cue_level_convert(&level, &dmx, &percent));
  CHECK(dmx == 0xBF && percent == 75);
  CHECK_OK(stw_cue_level_encode(&level, out, sizeof out, &written));
  CHECK_TEXT(out, written, "HBF");
  CHECK_OK(stw_cue_channel_level_encode(&(stw_cue_channel_level_t){12, level}, out, sizeof out, &written));
  CHECK_TEXT(out, written, "12@HBF");
  CHECK_OK(stw_cue_timing_duration(&(stw_cue_timing_t){{3000, 500}, {STW_CUE_MANUAL, 0}, 0, {0}}, &value));
  CHECK_EQ(value, 3500);
  CHECK_OK(stw_cue_condition_encode(&condition, STRING("Nummer /x/ falsch"), out, sizeof out, &written));
  CHECK_TEXT(out, written, "(00088) 0041-W Nummer /8.A/ falsch");
}

static void misuse_is_refused(void) {
  static stw_usitt_receiver_t blank;
  static const stw_usitt_keyword_t bad_type[] = {{"A", "B", "$C", 3, 0, {0}}};
  stw_usitt_options_t options = {0};
  stw_usitt_event_t event;
  size_t consumed;
  CHECK_EQ(stw_usitt_receiver_push(&blank, NULL, 0, &consumed, &event), STW_ERR_UNINITIALIZED);
  CHECK_OK(stw_usitt_receiver_init(&receiver, buffer, sizeof buffer, NULL));
  CHECK_EQ(stw_usitt_receiver_init(&blank, buffer, 79, &options), STW_ERR_BUFFER_TOO_SMALL);
  options.profile.max_cue = 10000;
  CHECK_EQ(stw_usitt_receiver_init(&blank, buffer, sizeof buffer, &options), STW_ERR_RANGE);
  options.profile.max_cue = 0, options.reserved[0] = 1;
  CHECK_EQ(stw_usitt_receiver_init(&blank, buffer, sizeof buffer, &options), STW_ERR_RANGE);
  options.reserved[0] = 0, options.keywords = bad_type, options.keyword_count = 1;
  CHECK_EQ(stw_usitt_receiver_init(&blank, buffer, sizeof buffer, &options), STW_ERR_RANGE);
  CHECK_EQ(stw_usitt_receiver_reset(&blank), STW_ERR_UNINITIALIZED);
  CHECK_EQ(stw_usitt_receiver_push(&receiver, NULL, 1, &consumed, &event), STW_ERR_NULL);
  CHECK_OK(stw_usitt_receiver_push(&receiver, NULL, 0, &consumed, &event));
  CHECK(strcmp(stw_strerror(STW_ERR_CUE_NOT_ASCENDING), "the numbers must ascend") == 0);
}

int main(void) {
  a_profile_shapes_the_events();
  translation_renumbers_links();
  tables_and_dialects();
  the_console_can_step_in();
  what_is_written_passes_strict_reading();
  one_statement_encodes_alone();
  records_and_fields();
  values();
  misuse_is_refused();
  return 0;
}
