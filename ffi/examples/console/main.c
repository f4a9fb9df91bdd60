/* Loads two shows, fires their cues from MIDI Show Control, and plays a laser stream. */

#include <string.h>

#include "console.h"

enum { DEVICE_ID = 1, MIDI_BYTE_MICROS = 320, THOUSANDTHS = 1000 };

/* MSC cue list 1, which is also the default, is the USITT show. List 2 is the JASCII show. */
static cue_list_t lists[2];

static bool parse_number(stw_text_t text, uint32_t *number) {
  return stw_cue_number_parse(text.text, text.len, 0, number) == STW_OK;
}

static const cue_t *find_cue(const stw_msc_message_t *message) {
  uint32_t cue, list = 1 * THOUSANDTHS;
  if (!parse_number(message->cue, &cue)) return NULL;
  if (message->list.len > 0 && !parse_number(message->list, &list)) return NULL;
  if (list == 1 * THOUSANDTHS) return show_find(&lists[0], cue);
  if (list == 2 * THOUSANDTHS) return show_find(&lists[1], cue);
  return NULL;
}

static void fire(const cue_t *cue, uint64_t now) {
  char name[sizeof "Cue 4294967.295"] = "Cue ";
  size_t prefix_len = strlen(name), len;
  MUST(stw_cue_number_encode(cue->number, name + prefix_len, sizeof name - prefix_len - 1, &len));
  board_print("go: ");
  board_print(name);
  board_print("\n");
  sign_show(cue->label[0] != '\0' ? cue->label : name);
  dmx_send(now, cue->levels);
}

static void on_message(const stw_msc_filter_t *filter, const stw_msc_message_t *message, uint64_t now) {
  uint8_t is_ours;
  MUST(stw_msc_filter_matches(filter, message->device_id, message->format, &is_ours));
  if (!is_ours || message->command != STW_MSC_COMMAND_GO) {
    board_print("midi: ignored\n");
    return;
  }
  const cue_t *cue = find_cue(message);
  if (cue != NULL) {
    fire(cue, now);
  } else {
    board_print("midi: no such cue\n");
  }
}

/* One byte at a time, as a UART gives them. */
static void follow_midi(stw_bytes_t midi) {
  static stw_msc_decoder_t decoder;
  static stw_msc_filter_t filter;
  MUST(stw_msc_decoder_init(&decoder, 0));
  MUST(stw_msc_filter_init(&filter));
  MUST(stw_msc_filter_add_device(&filter, DEVICE_ID));
  MUST(stw_msc_filter_add_format(&filter, STW_MSC_FORMAT_LIGHTING));
  for (size_t i = 0; i < midi.len; i++) {
    stw_msc_event_t event;
    MUST(stw_msc_decoder_push_byte(&decoder, midi.bytes[i], &event));
    if (event.kind == STW_MSC_EVENT_MESSAGE) on_message(&filter, &event.message, (i + 1) * MIDI_BYTE_MICROS);
    if (event.kind == STW_MSC_EVENT_ERROR) board_print("midi: damaged message\n");
  }
}

/* `stw_panic_hook` is not defined, so this program links only while no call in it can panic. */
int main(void) {
  show_load_usitt(USITT_SHOW, &lists[0]);
  show_load_usitt(BROKEN_USITT_SHOW, &lists[0]);
  show_load_jascii(JASCII_SHOW, &lists[1]);
  dmx_init();
  follow_midi(MIDI_IN);
  laser_play(LASER_IN);
  return 0;
}
