/* IDN-Stream from C: octets laid out by hand, the formula of the captures, and misuse. */

#include "stagewire/idn.h"

#include "check.h"

static stw_idn_consumer_t consumer;
static stw_idn_channel_t channels[2];
static uint8_t storage[STW_IDN_CONSUMER_STORAGE_LEN(2, 200000)];
static stw_idn_outcome_t outcome;
static stw_idn_producer_t producer;
static stw_idn_produced_t produced;
static uint8_t wire[STW_IDN_MAX_MESSAGE_LEN + 64];

/* Opens channel 3 for frames of the 7-octet preset, with a frame of two samples to draw once. */
static const uint8_t FRAME[] = {0x00, 0x2E, 0xC3, 0x02, 0x00, 0x00, 0x03, 0xE8, 0x04, 0x01, 0x07, 0x02,
                                0x42, 0x00, 0x40, 0x10, 0x42, 0x10, 0x40, 0x10, 0x52, 0x7E, 0x52, 0x14,
                                0x51, 0xCC, 0x00, 0x00, 0x01, 0x00, 0x00, 0x21, 0x00, 0x01, 0x00, 0x02,
                                0x00, 0x00, 0x00, 0x7F, 0xFF, 0x80, 0x00, 0xFF, 0x80, 0x00};

static void new_consumer(uint32_t flags) {
  CHECK_OK(stw_idn_consumer_init(&consumer, channels, COUNT(channels), storage, sizeof storage, flags));
}

static stw_idn_content_t laser(uint8_t mode, uint32_t preset) {
  stw_idn_content_t content = {0};
  content.service_mode = mode;
  content.rate = 30000;
  CHECK_OK(stw_idn_dictionary_preset(preset, &content.service_config, &content.service_config_len));
  return content;
}

static void deliver(void) {
  CHECK_OK(stw_idn_consumer_process(&consumer, wire, produced.len, &outcome));
  CHECK_EQ(outcome.error, STW_OK);
}

/* Sample `n` of the captures in the corpus, with colours of 8 or 16 bits. */
static stw_idn_point_t formula(uint32_t n, int wide, int has_intensity) {
  static const uint32_t factors[] = {257, 1021, 259, 517, 773, 1031};
  uint16_t v[6];
  for (uint32_t k = 0; k < 6; k++) {
    v[k] = (uint16_t)(n * factors[k] + 4099 * k);
    if (k >= 2 && !wide) v[k] = (uint16_t)((v[k] >> 8) * 0x101);
  }
  stw_idn_point_t point = {(int16_t)v[0], (int16_t)v[1], v[2], v[3], v[4], has_intensity ? v[5] : 0xFFFF};
  return point;
}

/* Decodes the outcome through a small buffer, and returns the number of the next sample. */
static uint32_t check_formula(uint32_t n, size_t skip, int wide, int has_intensity) {
  stw_idn_point_t points[50];
  size_t count = 0;
  for (size_t first = skip; first < outcome.sample_count; first += count) {
    CHECK_OK(stw_idn_samples_to_points(&outcome.samples, first, points, COUNT(points), &count));
    for (size_t i = 0; i < count; i++) {
      stw_idn_point_t want = formula(n + (uint32_t)(first + i), wide, has_intensity);
      CHECK(memcmp(&points[i], &want, sizeof want) == 0);
    }
  }
  return n + outcome.sample_count;
}

static void one_message(void) {
  stw_idn_message_t message;
  size_t len;
  CHECK_OK(stw_idn_parse(FRAME, sizeof FRAME, STW_STRICT, &message));
  CHECK(message.channel == 3 && message.timestamp == 1000 && message.chunk_type == STW_IDN_CHUNK_FRAME);
  CHECK(message.has_route && !message.close && message.service_id == 7 && message.once && message.duration == 33);
  CHECK(message.data == FRAME + 32 && message.data_len == 14 && message.service_config_len == 16);
  CHECK_EQ(stw_idn_encode(&message, NULL, 0, &len), STW_ERR_BUFFER_TOO_SMALL);
  CHECK_OK(stw_idn_encode(&message, wire, len, &len));
  CHECK_BYTES(wire, len, FRAME, sizeof FRAME);
  message.channel = 64;
  CHECK_EQ(stw_idn_encode(&message, wire, sizeof wire, &len), STW_ERR_RANGE);
  CHECK_EQ(stw_idn_parse(FRAME, sizeof FRAME - 1, 0, &message), STW_ERR_IDN_TRUNCATED);
  memcpy(wire, FRAME, sizeof FRAME);
  wire[2] &= 0x7F;
  CHECK_EQ(stw_idn_parse(wire, sizeof FRAME, 0, &message), STW_ERR_IDN_NOT_CHANNEL_MESSAGE);
  CHECK_EQ(message.error_offset, 2);
  CHECK(strcmp(stw_strerror(STW_ERR_IDN_TRUNCATED), "the input ends inside a message") == 0);
  CHECK(strcmp(stw_idn_departure_text(STW_IDN_DEPARTURE_NO_COLOR), "a head has no colour") == 0);
}

static void a_stream_byte_by_byte_to_points(void) {
  static stw_idn_decoder_t decoder;
  stw_idn_event_t event;
  stw_idn_point_t points[4];
  stw_idn_point_f32_t floats[4];
  stw_idn_channel_info_t info;
  size_t count;
  uint8_t shutter;
  CHECK_OK(stw_idn_decoder_init(&decoder, wire, sizeof wire, 0));
  for (size_t i = 0; i < sizeof FRAME; i++) {
    CHECK_OK(stw_idn_decoder_push(&decoder, FRAME + i, 1, &count, &event));
    CHECK_EQ(event.kind, i + 1 < sizeof FRAME ? STW_IDN_EVENT_NONE : STW_IDN_EVENT_MESSAGE);
  }
  new_consumer(STW_STRICT);
  CHECK_OK(stw_idn_consumer_process(&consumer, event.raw.bytes, event.raw.len, &outcome));
  CHECK(outcome.kind == STW_IDN_DATA_FRAME && outcome.opened && outcome.once && outcome.sample_count == 2);
  for (size_t kernel = 0; stw_idn_kernel_name(kernel) != NULL; kernel++) {
    CHECK_OK(stw_idn_samples_set_kernel(&outcome.samples, kernel));
    CHECK_OK(stw_idn_samples_to_points(&outcome.samples, 0, points, COUNT(points), &count));
    CHECK(count == 2 && points[1].x == 32767 && points[1].y == -32768);
    CHECK(points[1].r == 0xFFFF && points[1].g == 0x8080 && points[1].b == 0 && points[1].intensity == 0xFFFF);
    CHECK_OK(stw_idn_samples_to_points_f32(&outcome.samples, 1, floats, COUNT(floats), &count));
    CHECK(count == 1 && floats[0].x == 1.0f && floats[0].y == -1.0f && floats[0].r == 1.0f && floats[0].b == 0.0f);
  }
  CHECK_OK(stw_idn_consumer_channel(&consumer, 3, &info));
  CHECK(info.is_open && info.service_id == 7 && info.service_mode == STW_IDN_MODE_GRAPHIC_DISCRETE);
  CHECK_OK(stw_idn_consumer_shutter(&consumer, 7, &shutter));
  CHECK_EQ(shutter, 1);
  CHECK_OK(stw_idn_consumer_close(&consumer, 3));
  CHECK_OK(stw_idn_consumer_channel(&consumer, 3, &info));
  CHECK_EQ(info.is_open, 0);
  CHECK_OK(stw_idn_consumer_process(&consumer, FRAME, sizeof FRAME, &outcome));
  CHECK_EQ(outcome.opened, 1);
  CHECK_OK(stw_idn_consumer_close_all(&consumer));
  CHECK_OK(stw_idn_consumer_shutter(&consumer, 7, &shutter));
  CHECK_EQ(shutter, 0);

  CHECK_OK(stw_idn_decoder_push(&decoder, FRAME, 9, &count, &event));
  CHECK_OK(stw_idn_decoder_finish(&decoder, &event));
  CHECK(event.kind == STW_IDN_EVENT_ERROR && event.error == STW_ERR_IDN_TRUNCATED && event.offset == sizeof FRAME);
  CHECK_OK(stw_idn_decoder_push(&decoder, FRAME, 9, &count, &event));
  CHECK_OK(stw_idn_decoder_reset(&decoder));
  CHECK_OK(stw_idn_decoder_push(&decoder, FRAME, sizeof FRAME, &count, &event));
  CHECK(event.kind == STW_IDN_EVENT_MESSAGE && event.offset == 0);
}

static void a_producer_writes_the_same_frame(void) {
  const stw_idn_point_t points[] = {{1, 2, 9, 9, 9, 9}, {32767, -32768, 0xFFFF, 0x8000, 0, 0xFFFF}};
  stw_idn_content_t content = laser(STW_IDN_MODE_GRAPHIC_DISCRETE, STW_IDN_PRESET_XYRGB);
  stw_idn_producer_options_t options = {0};
  uint64_t next, due;
  options.channel = 3;
  options.service_id = 7;
  CHECK_OK(stw_idn_producer_init(&producer, &content, &options));
  CHECK_OK(stw_idn_producer_frame_encoded(&producer, 1000, FRAME + 32, 14, 0, STW_IDN_FRAME_ONCE, wire, sizeof wire,
                                          &produced));
  CHECK_BYTES(wire, produced.len, FRAME, sizeof FRAME);
  CHECK_OK(stw_idn_producer_init(&producer, &content, &options));
  CHECK_OK(stw_idn_producer_frame(&producer, 1000, points, 2, 0, STW_IDN_FRAME_ONCE, wire, sizeof wire, &produced));
  CHECK_BYTES(wire, produced.len, FRAME, sizeof FRAME);
  CHECK_OK(stw_idn_producer_times(&producer, &next, &due));
  CHECK_EQ(due, 201000);
  content = laser(STW_IDN_MODE_GRAPHIC_DISCRETE, STW_IDN_PRESET_XYRGBI);
  CHECK_EQ(stw_idn_producer_set_content(&producer, 2000, &content), STW_ERR_IDN_TOO_SOON);
  CHECK_OK(stw_idn_producer_keep_alive(&producer, 2000, wire, sizeof wire, &produced));
  CHECK_TEXT(wire, produced.len, "\x00\x08\x83\x00\x00\x00\x07\xD0");
  CHECK_OK(stw_idn_producer_close(&producer, 2000, wire, sizeof wire, &produced));
  CHECK_TEXT(wire, produced.len, "\x00\x0C\xC3\x00\x00\x00\x07\xD0\x00\x02\x00\x00");
}

static void waves_and_fragmented_frames_carry_the_formula(void) {
  static stw_idn_point_t points[3000];
  for (uint32_t n = 0; n < COUNT(points); n++) points[n] = formula(n, 1, 1);
  for (int frames = 0; frames <= 1; frames++) {
    stw_idn_content_t content = frames ? laser(STW_IDN_MODE_GRAPHIC_DISCRETE, STW_IDN_PRESET_EXTENDED)
                                       : laser(STW_IDN_MODE_GRAPHIC_CONTINUOUS, STW_IDN_PRESET_DB25);
    uint32_t seen = 0;
    new_consumer(STW_STRICT);
    CHECK_OK(stw_idn_producer_init(&producer, &content, NULL));
    for (size_t sent = 0; sent < COUNT(points); sent += produced.consumed) {
      size_t left = COUNT(points) - sent;
      CHECK_OK(frames ? stw_idn_producer_frame(&producer, 0, points + sent, left, 0, 0, wire, sizeof wire, &produced)
                      : stw_idn_producer_wave(&producer, 0, points + sent, left, 0, wire, sizeof wire, &produced));
      CHECK(produced.len <= STW_IDN_DEFAULT_MESSAGE_LIMIT);
      deliver();
      seen = check_formula(seen, (size_t)frames, frames, 1);
    }
    CHECK_EQ(seen, COUNT(points));
  }
}

static void a_dictionary_of_two_heads(void) {
  const uint16_t tags[] = {STW_IDN_TAG_X, STW_IDN_TAG_Y, STW_IDN_TAG_COLOR + 532, STW_IDN_TAG_BREAK, STW_IDN_TAG_X,
                           STW_IDN_TAG_Y, STW_IDN_TAG_COLOR + 445, STW_IDN_TAG_PRECISION, STW_IDN_TAG_SPACE + 0x20};
  const stw_idn_point_t point = {0x1200, 0x3400, 0, 0x5600, 0, 0};
  const stw_idn_signal_t deep_blue = {1, STW_IDN_SIGNAL_COLOR, 445, 0}, depth = {0, STW_IDN_SIGNAL_Z, 0, 0};
  const uint16_t level = 0xABCD;
  stw_idn_sample_encoder_t encoder;
  stw_idn_sample_decoder_t decoder;
  stw_idn_samples_t samples;
  stw_idn_dictionary_info_t info;
  stw_idn_field_t field;
  stw_idn_point_t second;
  uint8_t config[20], sample[7];
  uint16_t narrow;
  uint32_t wide;
  size_t config_len, count;
  CHECK_OK(stw_idn_dictionary_encode(tags, COUNT(tags), config, sizeof config, &config_len));
  CHECK_OK(stw_idn_dictionary_parse(config, config_len, STW_STRICT, &info));
  CHECK(info.stride == 7 && info.heads == 2);
  CHECK_OK(stw_idn_dictionary_field(config, config_len, 5, &field));
  CHECK(memcmp(&field.signal, &deep_blue, sizeof deep_blue) == 0 && field.offset == 5 && field.space == 0x1120);
  CHECK_EQ(stw_idn_dictionary_field(config, config_len, 6, &field), STW_ERR_IDN_NO_SUCH_SIGNAL);

  CHECK_OK(stw_idn_sample_encoder_init(&encoder, config, config_len));
  CHECK_OK(stw_idn_sample_encoder_encode(&encoder, &point, 1, sample, sizeof sample, &count));
  CHECK_OK(stw_idn_sample_encoder_set_signal16(&encoder, &deep_blue, &level, 1, sample, count));
  CHECK_TEXT(sample, count, "\x12\x34\x56\x00\x00\xAB\xCD");
  CHECK_OK(stw_idn_sample_decoder_init(&decoder, config, config_len, 1));
  CHECK_OK(stw_idn_sample_decoder_samples(&decoder, sample, sizeof sample, &samples));
  CHECK_OK(stw_idn_samples_to_points(&samples, 0, &second, 1, &count));
  CHECK(second.b == 0xABCD && second.g == 0);
  CHECK_OK(stw_idn_samples_to_signal32(&samples, &deep_blue, 0, &wide, 1, &count));
  CHECK_EQ(wide, 0xABCDABCD);
  wide = 0x12345678;
  CHECK_OK(stw_idn_sample_encoder_set_signal32(&encoder, &deep_blue, &wide, 1, sample, sizeof sample));
  CHECK_OK(stw_idn_sample_decoder_samples(&decoder, sample, sizeof sample, &samples));
  CHECK_OK(stw_idn_samples_to_signal16(&samples, &deep_blue, 0, &narrow, 1, &count));
  CHECK_EQ(narrow, 0x1234);
  CHECK_EQ(stw_idn_samples_to_signal16(&samples, &depth, 0, &narrow, 1, &count), STW_ERR_IDN_NO_SUCH_SIGNAL);
  CHECK_EQ(stw_idn_sample_decoder_samples(&decoder, sample, 6, &samples), STW_ERR_IDN_PARTIAL_SAMPLE);
  CHECK_EQ(stw_idn_samples_to_points(&samples, 0, &second, 1, &count), STW_ERR_UNINITIALIZED);
}

static void levels_and_packets_reach_a_universe(void) {
  const stw_idn_subset_t subsets[] = {{511, 2, 0}, {0, 1, 0}, {3, 0, 0}};
  const uint8_t levels[] = {10, 20, 99, 30}, packet[] = {0, 40};
  stw_idn_subset_t read[3];
  stw_idn_content_t content = {0};
  uint8_t config[12], universe[STW_IDN_SLOTS] = {0};
  size_t count;
  CHECK_OK(stw_idn_level_map_encode(subsets, COUNT(subsets), config, sizeof config, &content.service_config_len));
  CHECK_TEXT(config, content.service_config_len, "\x43\x01\xFF\x02\x43\xFF\xFF\x01\x42\x00\x03\x00");
  CHECK_OK(stw_idn_level_map_parse(config, sizeof config, read, COUNT(read), &count));
  CHECK_BYTES(read, count * sizeof read[0], subsets, sizeof subsets);
  content.service_config = config;
  content.service_mode = STW_IDN_MODE_DMX_DISCRETE;
  new_consumer(0);
  CHECK_OK(stw_idn_producer_init(&producer, &content, NULL));
  CHECK_OK(stw_idn_producer_levels(&producer, 0, levels, sizeof levels, wire, sizeof wire, &produced));
  deliver();
  CHECK_OK(stw_idn_outcome_merge_levels(&outcome, universe, sizeof universe));

  content.service_config_len = 0;
  content.service_mode = STW_IDN_MODE_DMX_CONTINUOUS;
  CHECK_OK(stw_idn_producer_set_content(&producer, 100000, &content));
  CHECK_OK(stw_idn_producer_packet(&producer, 100000, packet, sizeof packet, wire, sizeof wire, &produced));
  deliver();
  CHECK_EQ(stw_idn_outcome_merge_levels(&outcome, universe, 511), STW_ERR_BUFFER_TOO_SMALL);
  CHECK_OK(stw_idn_outcome_merge_levels(&outcome, universe, sizeof universe));
  CHECK(universe[0] == 40 && universe[1] == 0 && universe[2] == 30 && universe[510] == 10 && universe[511] == 20);
}

static void audio_is_padded_with_silence(void) {
  static const uint8_t stereo[] = {0x61, 0x02, 0x00, 0x00}, sample[] = {0x40, 0x00, 0xC0, 0x00};
  stw_idn_content_t content = {stereo, sizeof stereo, 48000, STW_IDN_MODE_AUDIO_CONTINUOUS, {0}};
  stw_idn_audio_group_t group;
  int32_t right[20];
  size_t count;
  CHECK_OK(stw_idn_audio_group(stereo, sizeof stereo, 0, &group));
  CHECK(group.channels == 2 && group.octets == 2 && group.speakers == 0x3 && group.stride == 4);
  new_consumer(STW_STRICT);
  CHECK_OK(stw_idn_producer_init(&producer, &content, NULL));
  CHECK_OK(stw_idn_producer_wave_encoded(&producer, 0, sample, 4, STW_IDN_WAVE_END, wire, sizeof wire, &produced));
  deliver();
  CHECK(outcome.kind == STW_IDN_DATA_AUDIO && outcome.duration == 416);
  CHECK_OK(stw_idn_audio_channel(stereo, sizeof stereo, outcome.data, outcome.data_len, 1, right, 20, &count));
  CHECK(count == 20 && right[0] == INT32_MIN / 2 && right[19] == 0);
}

static void misuse_gives_a_code(void) {
  static stw_idn_consumer_t never_set_up;
  stw_idn_point_t point;
  size_t count;
  CHECK_EQ(stw_idn_consumer_process(&never_set_up, FRAME, sizeof FRAME, &outcome), STW_ERR_UNINITIALIZED);
  CHECK_EQ(stw_idn_consumer_process(NULL, FRAME, sizeof FRAME, &outcome), STW_ERR_NULL);
  CHECK_EQ(stw_idn_consumer_init(&consumer, channels, 0, storage, sizeof storage, 0), STW_ERR_RANGE);
  CHECK_EQ(stw_idn_consumer_init(&consumer, channels, 1, storage, sizeof storage, 2), STW_ERR_RANGE);
  new_consumer(0);
  CHECK_EQ(stw_idn_consumer_process(&consumer, NULL, 1, &outcome), STW_ERR_NULL);
  CHECK_OK(stw_idn_consumer_process(&consumer, NULL, 0, &outcome));
  CHECK_EQ(outcome.error, STW_ERR_IDN_TRUNCATED);
  CHECK_EQ(stw_idn_samples_to_points(&outcome.samples, 0, &point, 1, &count), STW_ERR_UNINITIALIZED);
  CHECK_EQ(stw_idn_consumer_close(&consumer, 64), STW_ERR_RANGE);
}

/* These captures are little-endian pcap, with 42 octets of Ethernet, IPv4 and UDP before the IDN-Hello header. */
static void a_real_capture(const char *corpus, const char *name, uint32_t total, int wide, int has_intensity) {
  char path[1024];
  uint8_t record[16];
  uint32_t seen = 0;
  snprintf(path, sizeof path, "%s/idn/%s.pcap", corpus, name);
  FILE *file = fopen(path, "rb");
  CHECK(file != NULL && fseek(file, 24, SEEK_SET) == 0);
  new_consumer(0);
  while (fread(record, sizeof record, 1, file) == 1) {
    size_t len = record[8] | (size_t)record[9] << 8;
    CHECK(len <= sizeof wire && fread(wire, 1, len, file) == len);
    if (len <= 46 || (wire[42] & 0xFE) != 0x40) continue;
    CHECK_OK(stw_idn_consumer_process(&consumer, wire + 46, len - 46, &outcome));
    CHECK_EQ(outcome.error, STW_OK);
    seen = check_formula(seen, 0, wide, has_intensity);
  }
  fclose(file);
  CHECK_EQ(seen, total);
}

int main(void) {
  const char *corpus = getenv("STAGEWIRE_CORPUS");
  one_message();
  a_stream_byte_by_byte_to_points();
  a_producer_writes_the_same_frame();
  waves_and_fragmented_frames_carry_the_formula();
  a_dictionary_of_two_heads();
  levels_and_packets_reach_a_universe();
  audio_is_padded_with_silence();
  misuse_gives_a_code();
  if (corpus != NULL) {
    a_real_capture(corpus, "laserdac_wave_8", 7350, 0, 1);
    a_real_capture(corpus, "laserdac_frame_10", 7350, 1, 0);
    a_real_capture(corpus, "laserdac_wave_20", 7350, 1, 1);
    a_real_capture(corpus, "idtfplayer_fragmented", 30100, 0, 0);
  }
  return 0;
}
