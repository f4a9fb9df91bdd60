/* A small lighting console with no heap. Every state and buffer is a static or on the stack. */

#ifndef CONSOLE_H
#define CONSOLE_H

#include <stdbool.h>

#include "board.h"
#include "stagewire.h"

enum { CHANNELS = 8, MAX_CUES = 8, MAX_LABEL_LEN = 80 };

typedef struct {
  uint32_t number; /* in thousandths */
  char label[MAX_LABEL_LEN + 1]; /* UTF-8, terminated */
  uint8_t levels[CHANNELS];
} cue_t;

typedef struct {
  cue_t cues[MAX_CUES];
  size_t count;
} cue_list_t;

/* inputs.c: what would arrive from a memory card and the ports. */
extern const stw_bytes_t USITT_SHOW, BROKEN_USITT_SHOW, JASCII_SHOW, MIDI_IN, LASER_IN;

/* show.c. A file with an error leaves the list as it was. */
void show_load_usitt(stw_bytes_t file, cue_list_t *list);
void show_load_jascii(stw_bytes_t file, cue_list_t *list);
const cue_t *show_find(const cue_list_t *list, uint32_t number);

/* outputs.c. Times are in microseconds. */
void sign_show(const char *utf8);
void dmx_init(void);
void dmx_send(uint64_t now, const uint8_t levels[CHANNELS]);

/* laser.c */
void laser_play(stw_bytes_t stream);

/* For calls that fail only if this program misuses them. */
#define MUST(call) must((call), #call)
static inline void must(int32_t status, const char *call) {
  if (status == STW_OK) return;
  board_print(call);
  board_print(": ");
  board_print(stw_strerror(status));
  board_print("\n");
  board_exit(1);
}

/* Takes the next few bytes off an input, as a small read buffer would. */
static inline stw_bytes_t read_chunk(stw_bytes_t *input) {
  enum { CHUNK_LEN = 7 };
  stw_bytes_t chunk = {input->bytes, input->len < CHUNK_LEN ? input->len : CHUNK_LEN};
  input->bytes += chunk.len, input->len -= chunk.len;
  return chunk;
}

#endif
