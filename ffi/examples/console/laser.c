/* Decodes a stream of IDN channel messages to points, which a projector would send to its converters. */

#include "console.h"

enum { MAX_MESSAGE_LEN = 256, MAX_FRAME_LEN = 1024, BATCH = 2 };

static stw_idn_consumer_t consumer;

static void draw(const stw_idn_point_t *point) {
  const int32_t values[] = {point->x, point->y, point->r, point->g, point->b, point->intensity};
  board_print("  point:");
  for (size_t i = 0; i < sizeof values / sizeof values[0]; i++) {
    board_print(" ");
    board_print_number(values[i]);
  }
  board_print("\n");
}

static void on_message(stw_bytes_t message) {
  stw_idn_outcome_t outcome;
  MUST(stw_idn_consumer_process(&consumer, message.bytes, message.len, &outcome));
  if (outcome.opened) board_print("laser: opened\n");
  if (outcome.error != STW_OK) board_print("laser: message refused\n");
  if (outcome.kind == STW_IDN_DATA_FRAME || outcome.kind == STW_IDN_DATA_WAVE) {
    board_print("laser: samples\n");
    for (size_t first = 0, count; first < outcome.sample_count; first += count) {
      stw_idn_point_t points[BATCH];
      MUST(stw_idn_samples_to_points(&outcome.samples, first, points, BATCH, &count));
      for (size_t i = 0; i < count; i++) draw(&points[i]);
    }
  }
  if (outcome.closed) board_print("laser: closed\n");
}

/* Returns whether there was an event. */
static bool on_event(const stw_idn_event_t *event) {
  if (event->kind == STW_IDN_EVENT_MESSAGE) on_message(event->raw);
  if (event->kind == STW_IDN_EVENT_ERROR) board_print("laser: damaged message\n");
  return event->kind != STW_IDN_EVENT_NONE;
}

void laser_play(stw_bytes_t stream) {
  static stw_idn_decoder_t decoder;
  static stw_idn_channel_t channel;
  static uint8_t message_storage[MAX_MESSAGE_LEN], frame_storage[STW_IDN_CONSUMER_STORAGE_LEN(1, MAX_FRAME_LEN)];
  stw_idn_event_t event;
  MUST(stw_idn_decoder_init(&decoder, message_storage, sizeof message_storage, 0));
  MUST(stw_idn_consumer_init(&consumer, &channel, 1, frame_storage, sizeof frame_storage, 0));
  while (stream.len > 0) {
    stw_bytes_t chunk = read_chunk(&stream);
    do {
      size_t consumed;
      MUST(stw_idn_decoder_push(&decoder, chunk.bytes, chunk.len, &consumed, &event));
      chunk.bytes += consumed, chunk.len -= consumed;
    } while (on_event(&event));
  }
  do {
    MUST(stw_idn_decoder_finish(&decoder, &event));
  } while (on_event(&event));
}
