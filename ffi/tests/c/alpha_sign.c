/* The Alpha planner, sign model and table of models through the C API. */

#include "alpha_support.h"

static void plans_files_that_are_given(void) {
  const stw_alpha_file_t file = {.kind = STW_ALPHA_FILE_PICTURE, .label = 'p', .rows = 7, .columns = 16, .depth = 2};
  stw_alpha_planner_t planner;
  stw_bytes_t table;
  uint8_t storage[6 * STW_ALPHA_FILE_LEN], missing;
  CHECK_OK(stw_alpha_planner_init(&planner, storage, sizeof storage));
  CHECK_OK(stw_alpha_planner_add(&planner, &file));
  CHECK_OK(stw_alpha_planner_add_counter_targets(&planner));
  CHECK_OK(stw_alpha_planner_finish(&planner, 1000, STW_ALPHA_ACCOUNTING_MANUAL, &table, &missing));
  CHECK_EQ(table.len, sizeof storage);
  CHECK_TEXT(table.bytes, STW_ALPHA_FILE_LEN + 2, "pDU07102000" "1A");
}

#define POOL_LEN 1000
static stw_alpha_sign_t signs[2];
static uint8_t memories[2][STW_ALPHA_SIGN_STORAGE_LEN(POOL_LEN, 100, 0, 512)];

/* Sends a message to a sign, and returns the length of its reply. */
static size_t exchange(stw_alpha_sign_t *sign, const stw_alpha_message_t *message, uint8_t *reply, size_t reply_cap) {
  stw_alpha_sign_event_t event;
  uint8_t wire[1024];
  size_t len, at = 0, consumed;
  CHECK_OK(stw_alpha_encode(message, wire, sizeof wire, &len));
  do {
    CHECK_OK(stw_alpha_sign_push(sign, wire + at, len - at, &consumed, &event));
    CHECK(event.kind != STW_ALPHA_SIGN_EVENT_ERROR && event.kind != STW_ALPHA_SIGN_EVENT_NONE);
    at += consumed;
  } while (event.kind != STW_ALPHA_SIGN_EVENT_END);
  CHECK(event.faultless);
  CHECK_OK(stw_alpha_sign_read_reply(sign, reply, reply_cap, &len));
  CHECK_EQ(event.reply, len > 0);
  return len;
}

static void power_up(void) {
  stw_alpha_sign_options_t config;
  size_t needed;
  CHECK_OK(stw_alpha_sign_options_init(&config, STW_ALPHA_TYPE_BETABRITE, 1));
  config.pool_len = POOL_LEN, config.picture_len = 100, config.large_picture_len = 0, config.receive_len = 512;
  CHECK_OK(stw_alpha_sign_storage_len(&config, &needed));
  CHECK_EQ(stw_alpha_sign_init(&signs[0], memories[0], needed - 1, &config), STW_ERR_BUFFER_TOO_SMALL);
  CHECK_EQ(stw_alpha_sign_next_file(&signs[0]), STW_ERR_UNINITIALIZED);
  for (size_t i = 0; i < 2; i++) CHECK_OK(stw_alpha_sign_init(&signs[i], memories[i], sizeof memories[i], &config));
}

static void plans_files_and_restores_a_dump(void) {
  stw_alpha_command_t commands[5], read = command_of(STW_ALPHA_COMMAND_READ_SPECIAL, STW_ALPHA_FUNCTION_MEMORY_DUMP, NULL, 0);
  stw_alpha_message_t message, ask = to_all(&read, 1);
  stw_alpha_planner_t planner;
  uint8_t table[4 * STW_ALPHA_FILE_LEN], dump[1024], second[1024], missing;
  uint32_t pool;
  size_t len, second_len;

  commands[0] = command_of(STW_ALPHA_COMMAND_MEMORY_CONFIG, 0, NULL, 0);
  commands[1] = WRITTEN("ABBar");
  commands[2] = WRITTEN("AA\0201 seats at \023");
  commands[3] = WRITTEN("G112");
  commands[4] = WRITTEN("Ip010212\r");
  CHECK_OK(stw_alpha_planner_init(&planner, table, sizeof table));
  CHECK_OK(stw_alpha_planner_add_command(&planner, &commands[2]));
  CHECK_EQ(stw_alpha_planner_finish(&planner, POOL_LEN, 0, &commands[0].data, &missing), STW_ERR_ALPHA_PLAN_MISSING);
  CHECK_EQ(missing, '1');
  CHECK_OK(stw_alpha_planner_init(&planner, table, sizeof table));
  for (size_t i = 1; i < 5; i++) CHECK_OK(stw_alpha_planner_add_command(&planner, &commands[i]));
  CHECK_OK(stw_alpha_planner_pool_needed(&planner, STW_ALPHA_ACCOUNTING_MANUAL, &pool));
  CHECK_EQ(pool, 3 + 13 + 2 + 4 * 11);
  CHECK_OK(stw_alpha_planner_finish(&planner, POOL_LEN, 0, &commands[0].data, &missing));
  message = to_all(commands, 5);
  CHECK_EQ(exchange(&signs[0], &message, NULL, 0), 0);

  len = exchange(&signs[0], &ask, dump, sizeof dump);
  CHECK_OK(stw_alpha_parse(dump, len, STW_STRICT, &message));
  CHECK_DATA(message.targets, "000");
  message.targets = ask.targets;
  CHECK_EQ(exchange(&signs[1], &message, NULL, 0), 0);
  second_len = exchange(&signs[1], &ask, second, sizeof second);
  CHECK_BYTES(second, second_len, dump, len);
}

static void shows_what_it_was_sent(stw_alpha_sign_t *sign) {
  stw_alpha_sign_status_t status;
  stw_alpha_sign_event_t event;
  stw_alpha_command_t command = WRITTEN("Jp");
  stw_alpha_picture_t picture;
  stw_alpha_rows_t rows;
  stw_bytes_t text;
  uint8_t out[64];
  size_t written;

  CHECK_OK(stw_alpha_sign_set_clock(sign, 2024, 2, 29, 14, 29));
  CHECK_OK(stw_alpha_sign_tick(sign, 0, &event));
  CHECK_OK(stw_alpha_sign_tick(sign, 60000, &event));
  CHECK_OK(stw_alpha_sign_line_error(sign, STW_ALPHA_STATUS_PARITY));
  CHECK_OK(stw_alpha_sign_status(sign, &status));
  CHECK(status.label == 'A' && status.settings.weekday == STW_ALPHA_WEEKDAY_THURSDAY);
  CHECK_EQ(status.settings.errors, STW_ALPHA_STATUS_PARITY);
  CHECK_OK(stw_alpha_sign_resolve(sign, &status.text, out, sizeof out, &written));
  CHECK_TEXT(out, written, "12 seats at 2:30 PM");
  CHECK_OK(stw_alpha_sign_next_file(sign));
  CHECK_OK(stw_alpha_sign_status(sign, &status));
  CHECK_DATA(status.text, "Bar");
  CHECK_OK(stw_alpha_sign_playlist(sign, STW_ALPHA_WEEKDAY_MONDAY, 9, 0, out, sizeof out, &written));
  CHECK_TEXT(out, written, "BA");
  CHECK_OK(stw_alpha_sign_string(sign, '1', &text));
  CHECK_DATA(text, "12");
  CHECK_EQ(stw_alpha_sign_text(sign, 'C', &text), STW_ERR_ALPHA_NO_FILE);
  CHECK_OK(stw_alpha_sign_picture(sign, &command.picture, &picture, &rows));
  CHECK(picture.rows == 1 && picture.columns == 2);
  CHECK_OK(stw_alpha_rows_next(&rows, out, sizeof out, &written));
  CHECK_TEXT(out, written, "\1\2");
  CHECK_OK(stw_alpha_sign_table(sign, STW_ALPHA_FUNCTION_MEMORY_CONFIG, &command));
  CHECK_EQ(command.data.len, 4 * STW_ALPHA_FILE_LEN);
}

static void is_interrupted(stw_alpha_sign_t *sign) {
  stw_alpha_command_t command = command_of(STW_ALPHA_COMMAND_WRITE_TEXT, STW_ALPHA_PRIORITY_LABEL, BYTES("Fire"));
  const stw_alpha_message_t message = to_all(&command, 1);
  stw_alpha_sign_status_t status;
  stw_alpha_run_days_t days;
  stw_bytes_t text;

  CHECK_EQ(exchange(sign, &message, NULL, 0), 0);
  CHECK_OK(stw_alpha_sign_text(sign, STW_ALPHA_PRIORITY_LABEL, &text));
  CHECK_DATA(text, "Fire");
  CHECK_OK(stw_alpha_sign_stop_priority(sign));
  CHECK_OK(stw_alpha_sign_set_thermometer(sign, 68));
  CHECK_OK(stw_alpha_sign_status(sign, &status));
  CHECK(status.label != STW_ALPHA_PRIORITY_LABEL && status.temperature == 68);
  CHECK_OK(stw_alpha_sign_run_days(sign, 'A', &days));
  CHECK_EQ(days.label, 'A');

  command = command_of(STW_ALPHA_COMMAND_BULLETIN, 0, BYTES("Five minutes"));
  command.bulletin = (stw_alpha_bulletin_t){STW_ALPHA_BULLETIN_TOP, STW_ALPHA_JUSTIFY_LEFT, 32, 2};
  CHECK_EQ(exchange(sign, &message, NULL, 0), 0);
  CHECK_OK(stw_alpha_sign_bulletin_passed(sign));
  CHECK_OK(stw_alpha_sign_bulletin(sign, &command));
  CHECK(command.kind == STW_ALPHA_COMMAND_BULLETIN && command.bulletin.count == 1);
}

static void knows_the_models(void) {
  stw_alpha_command_t snow = WRITTEN("AA\033 n2Snow");
  uint64_t needed, features;
  uint16_t columns, rows;
  uint8_t model, matrix, lines;

  CHECK_OK(stw_alpha_model_of(STW_ALPHA_TYPE_SOLAR_96, &model));
  CHECK_OK(stw_alpha_model_features(model, &features, &matrix));
  CHECK_OK(stw_alpha_model_needed(&snow, &needed));
  CHECK((needed & ~features) == (uint64_t)1 << STW_ALPHA_FEATURE_SNOW);
  CHECK_OK(stw_alpha_model_size(STW_ALPHA_TYPE_4120C, &columns, &rows, &lines));
  CHECK(columns == 120 && rows == 16 && lines == 2);
}

int main(void) {
  power_up();
  plans_files_and_restores_a_dump();
  shows_what_it_was_sent(&signs[0]);
  is_interrupted(&signs[0]);
  plans_files_that_are_given();
  knows_the_models();
  return 0;
}
