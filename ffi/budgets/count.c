/* Counts the instructions that decoding 8-octet IDN samples takes on a Cortex-M4. Prints lines of "name count". */

#include <string.h>

#include "board.h"
#include "stagewire/idn.h"

#define SYSTICK_CONTROL (*(volatile uint32_t *)0xE000E010)
#define SYSTICK_RELOAD (*(volatile uint32_t *)0xE000E014)
#define SYSTICK_VALUE (*(volatile uint32_t *)0xE000E018)

enum { SYSTICK_MAX = 0xFFFFFF, SYSTICK_ON_PROCESSOR_CLOCK = 5 };
/* The 25 MHz clock ticks every 40 instructions, so 40 runs take as many ticks as one run has instructions. */
enum { RUNS = 40, KNOWN_LOOPS = 5000 };
enum { SAMPLES = 176, STRIDE = 8, MICROS = 5866, HEADER_LEN = 12 };

static stw_idn_consumer_t consumer;
static stw_idn_outcome_t outcome;
static stw_idn_point_t points[SAMPLES];
static uint8_t samples[SAMPLES * STRIDE], messages[1 + RUNS][HEADER_LEN + STW_IDN_MAX_CONFIG_LEN + sizeof samples];
static size_t lengths[1 + RUNS];

static void require(int holds) {
  if (holds) return;
  board_print("the samples were not decoded as they should be\n");
  board_exit(1);
}

static void known_loop(size_t run) {
  uint32_t left = KNOWN_LOOPS;
  (void)run;
  __asm__ volatile("1: subs %0, #1\n bne 1b" : "+l"(left) : : "cc");
}

static void samples_to_points(size_t run) {
  size_t count;
  (void)run;
  require(stw_idn_samples_to_points(&outcome.samples, 0, points, SAMPLES, &count) == STW_OK && count == SAMPLES);
}

static void message_to_points(size_t run) {
  require(stw_idn_consumer_process(&consumer, messages[run], lengths[run], &outcome) == STW_OK);
  samples_to_points(run);
}

static void count(const char *name, void (*work)(size_t run)) {
  uint32_t before = SYSTICK_VALUE;
  for (size_t run = 1; run <= RUNS; run++) work(run);
  uint32_t ticks = (before - SYSTICK_VALUE) & SYSTICK_MAX;
  board_print(name);
  board_print(" ");
  board_print_number((int32_t)ticks);
  board_print("\n");
}

static void check_and_clear_points(void) {
  for (size_t i = 0; i < SAMPLES; i++) {
    const uint8_t *octets = &samples[i * STRIDE];
    const uint16_t want[] = {octets[0] << 8 | octets[1], octets[2] << 8 | octets[3], octets[4] * 0x101,
                             octets[5] * 0x101,          octets[6] * 0x101,          octets[7] * 0x101};
    require(memcmp(&points[i], want, sizeof want) == 0);
  }
  memset(points, 0, sizeof points);
}

/* A wave without gaps, whose first message alone has the configuration. */
static void make_messages(void) {
  for (size_t i = 0; i < sizeof samples; i++) samples[i] = (uint8_t)(i * 37 + i / 256);
  for (size_t run = 0; run <= RUNS; run++) {
    stw_idn_message_t message = {.data = samples, .data_len = sizeof samples, .chunk_type = STW_IDN_CHUNK_WAVE};
    message.timestamp = run * MICROS, message.duration = MICROS;
    if (run == 0) {
      message.has_config = message.has_route = 1, message.service_mode = STW_IDN_MODE_GRAPHIC_CONTINUOUS;
      require(stw_idn_dictionary_preset(STW_IDN_PRESET_XYRGBI, &message.service_config, &message.service_config_len) ==
              STW_OK);
    }
    require(stw_idn_encode(&message, messages[run], sizeof messages[run], &lengths[run]) == STW_OK);
  }
}

int main(void) {
  static stw_idn_channel_t channel;
  static uint8_t storage[STW_IDN_CONSUMER_STORAGE_LEN(1, 0)];
  SYSTICK_RELOAD = SYSTICK_MAX, SYSTICK_VALUE = 0, SYSTICK_CONTROL = SYSTICK_ON_PROCESSOR_CLOCK;
  make_messages();
  require(stw_idn_consumer_init(&consumer, &channel, 1, storage, sizeof storage, 0) == STW_OK);
  message_to_points(0);
  check_and_clear_points();

  count("known", known_loop);
  count("samples", samples_to_points);
  check_and_clear_points();
  count("message", message_to_points);
  check_and_clear_points();
  return 0;
}
