/* ILDA image files through the C API. */

#include "check.h"
#include "stagewire/ild.h"

/* A palette of two colours, a 2D indexed frame of two lit records, and the end header. */
static const uint8_t FILE_OCTETS[] =
    "ILDA\0\0\0\2" "Line\0\0\0\0" "Company\0" "\0\2\0\0\0\1\3\0" "\xFF\0\0" "\1\2\3"
    "ILDA\0\0\0\1" "Line\0\0\0\0" "Company\0" "\0\2\0\0\0\1\3\0" "\xFF\xFE\0\5\0\0" "\1\0\0\5\x80\1"
    "ILDA\0\0\0\1" "Line\0\0\0\0" "Company\0" "\0\0\0\0\0\1\3\0";
enum { FILE_LEN = sizeof FILE_OCTETS - 1, FRAME_AT = 38, END_AT = 82 };

static void check_frame(const stw_ild_event_t *event) {
  stw_ild_record_t record;
  stw_idn_point_t points[4];
  size_t count;
  CHECK_EQ(event->offset, FRAME_AT);
  CHECK_EQ(event->departures, 0);
  CHECK_EQ(event->section.record_count, 2);
  CHECK_EQ(event->section.header.projector, 3);
  CHECK_TEXT(event->section.header.name, 5, "Line\0");

  CHECK_OK(stw_ild_frame_records(&event->section, 1, &record, 1, &count));
  CHECK(count == 1 && record.x == 256 && record.y == 5 && record.index == 1 && !record.blanked);
  CHECK(record.r == 1 && record.g == 2 && record.b == 3);
  CHECK_OK(stw_ild_frame_records(&event->section, 2, &record, 1, &count));
  CHECK_EQ(count, 0);

  CHECK_OK(stw_ild_frame_points(&event->section, 0, 0, points, COUNT(points), &count));
  CHECK(count == 2 && points[0].r == 0xFFFF);
  CHECK_OK(stw_ild_frame_points(&event->section, STW_ILD_DISCRETE, 0, points, COUNT(points), &count));
  CHECK(count == 3 && points[0].x == -2 && points[0].r == 0 && points[1].r == 0xFFFF && points[2].b == 0x0303);
}

static void reads_a_file_in_memory(void) {
  stw_ild_reader_t reader;
  stw_ild_event_t event;
  CHECK_OK(stw_ild_reader_init(&reader, FILE_OCTETS, FILE_LEN, STW_STRICT));
  CHECK_OK(stw_ild_reader_next(&reader, &event));
  CHECK(event.kind == STW_ILD_EVENT_PALETTE && event.section.palette_count == 2 && event.section.palette[5] == 3);
  CHECK_OK(stw_ild_reader_next(&reader, &event));
  CHECK_EQ(event.kind, STW_ILD_EVENT_FRAME);
  check_frame(&event);
  CHECK_OK(stw_ild_reader_next(&reader, &event));
  CHECK(event.kind == STW_ILD_EVENT_END && event.offset == END_AT);
  CHECK_OK(stw_ild_reader_next(&reader, &event));
  CHECK_EQ(event.kind, STW_ILD_EVENT_NONE);
}

static void reads_chunks_of_any_size(void) {
  static stw_ild_decoder_t decoder;
  static uint8_t storage[STW_ILD_DECODER_STORAGE_LEN(2)];
  stw_ild_event_t event;
  CHECK_EQ(stw_ild_decoder_reset(&decoder), STW_ERR_UNINITIALIZED);
  CHECK_OK(stw_ild_decoder_init(&decoder, storage, sizeof storage, 0));
  for (size_t chunk = 1; chunk <= END_AT; chunk++) {
    int frames = 0;
    for (size_t at = 0, consumed; at < END_AT; at += consumed) {
      CHECK_OK(stw_ild_decoder_push(&decoder, FILE_OCTETS + at, END_AT - at < chunk ? END_AT - at : chunk, &consumed, &event));
      if (event.kind == STW_ILD_EVENT_FRAME) {
        check_frame(&event);
        frames++;
      }
    }
    CHECK_EQ(frames, 1);
    CHECK_OK(stw_ild_decoder_finish(&decoder, &event));
    CHECK(event.kind == STW_ILD_EVENT_DEPARTURE && event.departures == STW_ILD_DEPARTURE_MISSING_END);
    CHECK_OK(stw_ild_decoder_reset(&decoder));
  }
}

static void names_an_unknown_format(void) {
  uint8_t file[FILE_LEN];
  stw_ild_reader_t reader;
  stw_ild_event_t event;
  memcpy(file, FILE_OCTETS, FILE_LEN);
  file[END_AT + 7] = 3;
  CHECK_OK(stw_ild_reader_init(&reader, file, FILE_LEN, 0));
  for (int i = 0; i < 3; i++) CHECK_OK(stw_ild_reader_next(&reader, &event));
  CHECK(event.kind == STW_ILD_EVENT_ERROR && event.offset == END_AT && event.section.header.format == 3);
  CHECK_EQ(event.error, STW_ERR_ILD_UNKNOWN_FORMAT);
  CHECK(strcmp(stw_strerror(event.error), "unknown ILDA format") == 0);
  CHECK_EQ(stw_ild_default_palette()[3 * 24 + 1], 255);
}

static void writes_the_same_file(void) {
  stw_ild_header_t header = {.format = STW_ILD_FORMAT_PALETTE, .projector = 3, .total = 1, .name = "Line", .company = "Company"};
  stw_ild_record_t records[] = {{.x = -2, .y = 5}, {.x = 256, .y = 5, .index = 1}};
  const uint8_t colors[] = {255, 0, 0, 1, 2, 3};
  uint8_t out[FILE_LEN];
  size_t len;
  CHECK_OK(stw_ild_encode_palette(&header, colors, 2, out, sizeof out, &len));
  CHECK_EQ(stw_ild_encode_frame(&header, records, 2, out, sizeof out, &len), STW_ERR_ILD_BAD_FORMAT);
  header.format = STW_ILD_FORMAT_INDEXED_2D;
  CHECK_EQ(stw_ild_encode_frame(&header, records, 2, NULL, 0, &len), STW_ERR_BUFFER_TOO_SMALL);
  CHECK_EQ(len, END_AT - FRAME_AT);
  CHECK_OK(stw_ild_encode_frame(&header, records, 2, out + FRAME_AT, len, &len));
  CHECK_OK(stw_ild_encode_end(&header, out + END_AT, FILE_LEN - END_AT, &len));
  CHECK_BYTES(out, END_AT + len, FILE_OCTETS, FILE_LEN);

  CHECK_EQ(stw_ild_encode_frame(&header, NULL, 0, out, sizeof out, &len), STW_ERR_ILD_BAD_RECORD_COUNT);
  CHECK_EQ(stw_ild_encode_frame(&header, NULL, 1, out, sizeof out, &len), STW_ERR_NULL);
  records[1].blanked = 2;
  CHECK_EQ(stw_ild_encode_frame(&header, records, 2, out, sizeof out, &len), STW_ERR_RANGE);
}

static void writes_points_in_true_colour(void) {
  const stw_ild_header_t header = {.format = STW_ILD_FORMAT_TRUE_COLOR_2D};
  const stw_idn_point_t points[] = {{1, 2, 0, 0, 0, 0xFFFF}, {3, 4, 0xFFFF, 0x8080, 0x0101, 0xFFFF}};
  uint8_t out[48];
  size_t len;
  CHECK_OK(stw_ild_encode_points(&header, points, 2, out, sizeof out, &len));
  CHECK_TEXT(out + 32, len - 32, "\0\1\0\2\x40\0\0\0" "\0\3\0\4\x80\1\x80\xFF");
}

int main(void) {
  reads_a_file_in_memory();
  reads_chunks_of_any_size();
  names_an_unknown_format();
  writes_the_same_file();
  writes_points_in_true_colour();
  CHECK(strcmp(stw_ild_departure_text(STW_ILD_DEPARTURE_MISSING_END | STW_ILD_DEPARTURE_DATA_AFTER_END),
               "the file has no end header") == 0);
  return 0;
}
