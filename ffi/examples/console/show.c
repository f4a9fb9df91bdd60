/* Reads show files into cue lists. This console keeps a cue's label and levels, and merges its parts. */

#include "console.h"

/* Lenient reading may only warn of this, but half a show must not replace a whole one. */
enum { CONDITION_NO_ENDDATA = 100 };

/* The list being read, which replaces the live one only when the whole file was good. */
static struct {
  cue_list_t list;
  cue_t *cue; /* null outside a cue */
  bool incomplete;
} load;

static uint8_t record_buffer[256];

static size_t index_of(const cue_list_t *list, uint32_t number) {
  size_t index = 0;
  while (index < list->count && list->cues[index].number != number) index++;
  return index;
}

const cue_t *show_find(const cue_list_t *list, uint32_t number) {
  size_t index = index_of(list, number);
  return index < list->count ? &list->cues[index] : NULL;
}

static void begin_load(void) { load.list.count = 0, load.cue = NULL, load.incomplete = false; }

static void begin_cue(uint32_t number) {
  size_t index = index_of(&load.list, number);
  if (index == MAX_CUES) {
    load.incomplete = true;
    return;
  }
  if (index == load.list.count) load.list.count++;
  load.cue = &load.list.cues[index];
  *load.cue = (cue_t){.number = number};
}

static void set_levels(const stw_cue_channel_level_t *entries, size_t count) {
  for (size_t i = 0; load.cue != NULL && i < count; i++) {
    if (entries[i].channel <= CHANNELS) load.cue->levels[entries[i].channel - 1] = entries[i].level.dmx;
  }
}

/* A label that is too long is left out. So is one in Shift-JIS: a sign has no such characters. */
static void set_label(const stw_cue_text_t *text) {
  size_t len;
  if (load.cue == NULL) return;
  bool usable = text->charset != STW_CUE_CHARSET_SHIFT_JIS &&
                stw_cue_text_to_utf8(text, load.cue->label, MAX_LABEL_LEN, &len) == STW_OK;
  load.cue->label[usable ? len : 0] = '\0';
}

static void report(const stw_cue_condition_t *condition) {
  if (condition->severity == STW_CUE_SEVERITY_INFORMATION) return;
  if (condition->code == CONDITION_NO_ENDDATA) load.incomplete = true;
  board_print("load: condition ");
  board_print_number(condition->code);
  board_print("\n");
}

static void end_load(bool failed, cue_list_t *list) {
  if (failed || load.incomplete) {
    board_print("load: refused\n");
    return;
  }
  *list = load.list;
  board_print("load: ");
  board_print_number((int32_t)list->count);
  board_print(" cues\n");
}

/* Returns whether there was an event. */
static bool on_usitt(const stw_usitt_event_t *event, cue_list_t *list) {
  switch (event->kind) {
    case STW_USITT_EVENT_BEGIN_CUE:
      if (event->page == 1) begin_cue(event->number);
      break;
    case STW_USITT_EVENT_LEVELS: set_levels(event->levels, event->level_count); break;
    case STW_USITT_EVENT_TEXT: set_label(&event->text); break;
    case STW_USITT_EVENT_END: load.cue = NULL; break;
    case STW_USITT_EVENT_CONDITION: report(&event->condition); break;
    case STW_USITT_EVENT_FINISHED: end_load(event->failed, list); break;
  }
  return event->kind != STW_USITT_EVENT_NONE;
}

void show_load_usitt(stw_bytes_t file, cue_list_t *list) {
  static stw_usitt_receiver_t receiver;
  const stw_usitt_options_t options = {0};
  stw_usitt_event_t event;
  begin_load();
  MUST(stw_usitt_receiver_init(&receiver, record_buffer, sizeof record_buffer, &options));
  while (file.len > 0) {
    stw_bytes_t chunk = read_chunk(&file);
    do {
      size_t consumed;
      MUST(stw_usitt_receiver_push(&receiver, chunk.bytes, chunk.len, &consumed, &event));
      chunk.bytes += consumed, chunk.len -= consumed;
    } while (on_usitt(&event, list));
  }
  do {
    MUST(stw_usitt_receiver_finish(&receiver, &event));
  } while (on_usitt(&event, list));
}

/* Returns whether there was an event. */
static bool on_jascii(const stw_jascii_event_t *event, cue_list_t *list) {
  switch (event->kind) {
    case STW_JASCII_EVENT_BEGIN_CUE: begin_cue(event->number); break;
    case STW_JASCII_EVENT_LEVELS: set_levels(event->levels, event->level_count); break;
    case STW_JASCII_EVENT_TEXT: set_label(&event->text); break;
    case STW_JASCII_EVENT_END: load.cue = NULL; break;
    case STW_JASCII_EVENT_CONDITION: report(&event->condition); break;
    case STW_JASCII_EVENT_FINISHED: end_load(event->failed, list); break;
  }
  return event->kind != STW_JASCII_EVENT_NONE;
}

void show_load_jascii(stw_bytes_t file, cue_list_t *list) {
  static stw_jascii_receiver_t receiver;
  const stw_jascii_options_t options = {0};
  stw_jascii_event_t event;
  begin_load();
  MUST(stw_jascii_receiver_init(&receiver, record_buffer, sizeof record_buffer, &options));
  while (file.len > 0) {
    stw_bytes_t chunk = read_chunk(&file);
    do {
      size_t consumed;
      MUST(stw_jascii_receiver_push(&receiver, chunk.bytes, chunk.len, &consumed, &event));
      chunk.bytes += consumed, chunk.len -= consumed;
    } while (on_jascii(&event, list));
  }
  do {
    MUST(stw_jascii_receiver_finish(&receiver, &event));
  } while (on_jascii(&event, list));
}
