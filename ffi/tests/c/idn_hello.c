/* IDN-Hello through the C API: packets, and a client talking to a device. */

#include "check.h"
#include "stagewire/idn_hello.h"

/* Opens channel 5 with a frame of two samples: X, Y and red in 8 bits. */
static const uint8_t FRAME[] = {0, 30, 0xC5, 2, 0, 0, 0, 0, 2, 1, 0, 2, 0x42, 0, 0x42, 0x10, 0x52, 0x7E, 0, 0,
                                0, 0, 0, 100, 0, 0, 0, 0x10, 0x20, 0xFF};
static const stw_idn_hello_entry_t ENTRIES[] = {
    {0, 0, 0, 7, "Hub"}, {1, STW_IDN_HELLO_SERVICE_LASER, STW_IDN_HELLO_ENTRY_DEFAULT, 7, "Centre"}};
static const stw_idn_hello_address_t CONSOLE = {{192, 0, 2, 1}, 50000, 0, 0};

static stw_idn_hello_device_t device;
static stw_idn_hello_client_t client;
static stw_idn_consumer_t consumer;

/* What the projector has made of its events so far. */
static struct {
  stw_idn_point_t beam;
  int is_lit, messages;
  uint32_t close_reason, drop_reason;
  uint8_t reply[128];
  size_t reply_len;
} seen;

static void obey(const stw_idn_hello_device_event_t *event) {
  stw_idn_point_t points[2];
  size_t count;
  switch (event->kind) {
    case STW_IDN_HELLO_DEVICE_EVENT_OUTCOME:
      if (event->outcome.kind == STW_IDN_DATA_FRAME) {
        CHECK_OK(stw_idn_samples_to_points(&event->outcome.samples, 0, points, COUNT(points), &count));
        seen.beam = points[1];
        seen.is_lit = 1;
      }
      if (event->outcome.closed) seen.is_lit = 0;
      break;
    case STW_IDN_HELLO_DEVICE_EVENT_MESSAGE: {
      const stw_idn_hello_acknowledge_t feedback = {.pipeline_events = STW_IDN_HELLO_PIPELINE_BUSY, .latency = 900};
      CHECK_BYTES(event->packet.payload, event->packet.payload_len, FRAME, sizeof FRAME);
      CHECK_OK(stw_idn_hello_device_report(&device, event->link, &feedback));
      seen.messages++;
      break;
    }
    case STW_IDN_HELLO_DEVICE_EVENT_REPLY:
      CHECK(memcmp(&event->address, &CONSOLE, sizeof CONSOLE) == 0);
      CHECK_OK(stw_idn_hello_encode(&event->packet, seen.reply, sizeof seen.reply, &seen.reply_len));
      break;
    case STW_IDN_HELLO_DEVICE_EVENT_CLOSED: seen.close_reason = event->reason; break;
    case STW_IDN_HELLO_DEVICE_EVENT_DROPPED: seen.drop_reason = event->reason; break;
    default: CHECK(event->kind != STW_IDN_HELLO_DEVICE_EVENT_ERROR);
  }
}

static void deliver(const uint8_t *datagram, size_t len, uint64_t now) {
  stw_idn_hello_device_event_t event;
  size_t consumed;
  seen.reply_len = 0;
  do {
    CHECK_OK(stw_idn_hello_device_push(&device, now, &CONSOLE, datagram, len, &consumed, &event));
    obey(&event);
    datagram += consumed, len -= consumed;
  } while (event.kind != STW_IDN_HELLO_DEVICE_EVENT_NONE);
}

/* Sends a packet from the client, and gives what the client makes of the reply 250 microseconds later. */
static stw_idn_hello_client_event_t ask(uint8_t command, const uint8_t *payload, size_t payload_len, uint64_t now) {
  stw_idn_hello_packet_t packet = {.command = command, .payload = payload, .payload_len = payload_len};
  stw_idn_hello_client_event_t event = {0};
  uint8_t datagram[64];
  size_t len;
  CHECK_OK(stw_idn_hello_client_prepare(&client, now, &packet));
  CHECK_OK(stw_idn_hello_encode(&packet, datagram, sizeof datagram, &len));
  deliver(datagram, len, now);
  if (seen.reply_len > 0) CHECK_OK(stw_idn_hello_client_receive(&client, now + 250, seen.reply, seen.reply_len, &event));
  return event;
}

static stw_idn_hello_device_options_t device_config(void) {
  stw_idn_hello_device_options_t config = {.unit = {.id = {7, 1, 2, 0, 0, 0, 0, 9}, .name = "Projector"}};
  config.service_map = (stw_idn_hello_service_map_t){.entries = ENTRIES, .relay_count = 1, .service_count = 1};
  return config;
}

static void start(stw_idn_consumer_t *consumers) {
  static stw_idn_hello_link_t links[1];
  static stw_idn_channel_t channels[2];
  static uint8_t storage[STW_IDN_CONSUMER_STORAGE_LEN(2, 0)];
  const stw_idn_hello_device_options_t config = device_config();
  const stw_idn_hello_client_options_t client_config = {.group = 3};
  memset(&seen, 0, sizeof seen);
  CHECK_OK(stw_idn_consumer_init(&consumer, channels, COUNT(channels), storage, sizeof storage, 0));
  CHECK_OK(stw_idn_hello_device_init(&device, links, consumers, COUNT(links), &config));
  CHECK_OK(stw_idn_hello_client_init(&client, &client_config));
}

static void packets_have_their_wire_form(void) {
  static const uint8_t ACK[] = {0x47, 2, 1, 2, 12, 0xEC, 0x20, 1, 2, 1, 1, 200, 0, 1, 0x11, 0x70};
  static const uint8_t SET[] = {0x0C, 0, 0, 5, 16, 2, 0x80, 1, 'k', 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0};
  static const uint8_t FLAGGED_SCAN[] = {0x10, 0x80, 0, 0};
  stw_idn_hello_packet_t packet;
  uint8_t out[32];
  size_t len;
  CHECK_OK(stw_idn_hello_parse(ACK, sizeof ACK, STW_STRICT, &packet));
  CHECK(packet.group == 2 && packet.sequence == 258 && packet.acknowledge.latency == 70000);
  CHECK_EQ(packet.acknowledge.result, STW_IDN_HELLO_ACK_OCCUPIED);
  CHECK_EQ(packet.acknowledge.input_events, STW_IDN_HELLO_INPUT_NEW_LINK | STW_IDN_HELLO_INPUT_CLOSED_CHANNEL);
  CHECK_EQ(stw_idn_hello_encode(&packet, NULL, 0, &len), STW_ERR_BUFFER_TOO_SMALL);
  CHECK_OK(stw_idn_hello_encode(&packet, out, len, &len));
  CHECK_BYTES(out, len, ACK, sizeof ACK);
  packet.acknowledge.is_short = 1;
  CHECK_OK(stw_idn_hello_encode(&packet, out, sizeof out, &len));
  CHECK_TEXT(out, len, "\x47\2\1\2\4\xEC\x20\1");

  packet = (stw_idn_hello_packet_t){.command = STW_IDN_HELLO_COMMAND_GROUP_REQUEST, .sequence = 5};
  packet.groups = (stw_idn_hello_groups_t){.operation = STW_IDN_HELLO_OPERATION_SET, .mask = 0x8001, .auth_code = "k"};
  CHECK_OK(stw_idn_hello_encode(&packet, out, sizeof out, &len));
  CHECK_BYTES(out, len, SET, sizeof SET);
  packet.group = 16;
  CHECK_EQ(stw_idn_hello_encode(&packet, out, sizeof out, &len), STW_ERR_RANGE);

  CHECK_EQ(stw_idn_hello_parse(ACK, 9, 0, &packet), STW_ERR_IDN_HELLO_TRUNCATED);
  CHECK_EQ(packet.error_offset, 9);
  CHECK_EQ(stw_idn_hello_parse(FLAGGED_SCAN, 4, STW_STRICT, &packet), STW_ERR_IDN_HELLO_NONCONFORMING);
  CHECK_OK(stw_idn_hello_parse(FLAGGED_SCAN, 4, 0, &packet));
  CHECK_EQ(packet.departures, STW_IDN_HELLO_DEPARTURE_RESERVED_BITS);
  CHECK(strcmp(stw_strerror(STW_ERR_IDN_HELLO_TRUNCATED), "the packet is cut short") == 0);
}

static void a_faulty_setup_is_refused(void) {
  static stw_idn_consumer_t never_set_up;
  stw_idn_hello_link_t link;
  stw_idn_hello_device_event_t event;
  stw_idn_hello_device_options_t config = device_config();
  CHECK_EQ(stw_idn_hello_device_poll(&device, 0, &event), STW_ERR_UNINITIALIZED);
  CHECK_EQ(stw_idn_hello_device_init(&device, &link, &never_set_up, 1, &config), STW_ERR_UNINITIALIZED);
  CHECK_EQ(stw_idn_hello_device_init(&device, NULL, NULL, 1, &config), STW_ERR_NULL);
  config.service_map.entries = &ENTRIES[1], config.service_map.relay_count = 0;
  CHECK_EQ(stw_idn_hello_device_init(&device, &link, NULL, 1, &config), STW_ERR_IDN_HELLO_BAD_SERVICE_MAP);
  config.unit.id[0] = 0;
  CHECK_EQ(stw_idn_hello_device_init(&device, &link, NULL, 1, &config), STW_ERR_IDN_HELLO_BAD_UNIT_ID);
}

static void a_device_is_discovered(void) {
  stw_idn_hello_client_event_t event;
  stw_idn_hello_entry_t entry;
  start(&consumer);
  event = ask(STW_IDN_HELLO_COMMAND_SCAN, NULL, 0, 0);
  CHECK_TEXT(seen.reply, 16, "\x11\3\0\0\x28\1\1\0\7\1\2\0\0\0\0\x09");
  CHECK_EQ(event.kind, STW_IDN_HELLO_CLIENT_EVENT_REPLY);
  CHECK_TEXT(event.packet.unit.name, 10, "Projector\0");
  CHECK_OK(stw_idn_hello_device_set_status(&device, STW_IDN_HELLO_UNIT_OFFLINE));
  CHECK_EQ(ask(STW_IDN_HELLO_COMMAND_SCAN, NULL, 0, 0).packet.unit.status, 0x40);

  event = ask(STW_IDN_HELLO_COMMAND_SERVICE_MAP_REQUEST, NULL, 0, 0);
  CHECK_OK(stw_idn_hello_service_map_get(&event.packet.service_map, 1, &entry));
  CHECK_BYTES(&entry, sizeof entry, &ENTRIES[1], sizeof entry);
  CHECK_EQ(stw_idn_hello_service_map_get(&event.packet.service_map, 2, &entry), STW_ERR_RANGE);
  event = ask(STW_IDN_HELLO_COMMAND_PING, FRAME, 7, 0);
  CHECK_BYTES(event.packet.payload, event.packet.payload_len, FRAME, 7);
}

static void a_lost_link_goes_dark(void) {
  stw_idn_hello_client_event_t answer;
  stw_idn_hello_client_status_t status;
  stw_idn_hello_device_event_t event;
  uint32_t time_left;
  uint8_t shutter;
  start(&consumer);
  answer = ask(STW_IDN_HELLO_COMMAND_MESSAGE, FRAME, sizeof FRAME, 1000);
  CHECK_EQ(answer.kind, STW_IDN_HELLO_CLIENT_EVENT_OPENED);
  CHECK_EQ(answer.packet.acknowledge.pipeline_events, STW_IDN_HELLO_PIPELINE_ROUTED);
  CHECK(seen.is_lit && seen.beam.x == 0x1000 && seen.beam.y == 0x2000 && seen.beam.r == 0xFFFF);
  CHECK_OK(stw_idn_hello_client_status(&client, 2000, &status));
  CHECK(status.state == STW_IDN_HELLO_STATE_OPEN && status.round_trip == 250 && status.time_left == 249000);
  CHECK_OK(stw_idn_consumer_shutter(&consumer, 0, &shutter));
  CHECK_EQ(shutter, 1);

  CHECK_OK(stw_idn_hello_device_time_left(&device, 1000, &time_left));
  CHECK_EQ(time_left, 1000000);
  do {
    CHECK_OK(stw_idn_hello_device_poll(&device, 1000 + time_left, &event));
    obey(&event);
  } while (event.kind != STW_IDN_HELLO_DEVICE_EVENT_NONE);
  CHECK(!seen.is_lit && seen.close_reason == STW_IDN_HELLO_CLOSED_TIMED_OUT);
  CHECK_OK(stw_idn_consumer_shutter(&consumer, 0, &shutter));
  CHECK_EQ(shutter, 0);

  CHECK_OK(stw_idn_hello_client_poll(&client, 1001000, &answer));
  CHECK(answer.kind == STW_IDN_HELLO_CLIENT_EVENT_SEND && answer.packet.command == STW_IDN_HELLO_COMMAND_MESSAGE_ACK);
  CHECK_OK(stw_idn_hello_client_poll(&client, 2001000, &answer));
  CHECK_EQ(answer.kind, STW_IDN_HELLO_CLIENT_EVENT_TIMED_OUT);
}

static void a_link_closes_and_a_group_is_excluded(void) {
  static const uint8_t KEEP_ALIVE[] = {0x40, 3, 0, 4};
  stw_idn_hello_link_info_t link;
  uint16_t mask;
  start(&consumer);
  ask(STW_IDN_HELLO_COMMAND_MESSAGE, FRAME, sizeof FRAME, 0);
  deliver(KEEP_ALIVE, 4, 0);
  deliver(KEEP_ALIVE, 4, 0);
  CHECK_OK(stw_idn_hello_device_link(&device, 0, &link));
  CHECK(link.is_open && link.address.port == 50000 && link.group == 3 && link.lost == 3 && link.duplicates == 1);
  CHECK_EQ(ask(STW_IDN_HELLO_COMMAND_CLOSE, NULL, 0, 0).kind, STW_IDN_HELLO_CLIENT_EVENT_CLOSED);
  CHECK(!seen.is_lit && seen.close_reason == STW_IDN_HELLO_CLOSED_BY_CLIENT);

  CHECK_OK(stw_idn_hello_device_set_group_mask(&device, 0xFFF7));
  CHECK_OK(stw_idn_hello_device_group_mask(&device, &mask));
  CHECK_EQ(ask(STW_IDN_HELLO_COMMAND_MESSAGE, FRAME, sizeof FRAME, 0).kind, STW_IDN_HELLO_CLIENT_EVENT_REFUSED);
  CHECK(mask == 0xFFF7 && !seen.is_lit && seen.drop_reason == STW_IDN_HELLO_DROPPED_EXCLUDED);
}

static void a_service_outside_the_map_is_refused(void) {
  uint8_t frame[sizeof FRAME];
  stw_idn_hello_acknowledge_t ack;
  memcpy(frame, FRAME, sizeof frame);
  frame[10] = 9;
  start(&consumer);
  ack = ask(STW_IDN_HELLO_COMMAND_MESSAGE, frame, sizeof frame, 0).packet.acknowledge;
  CHECK_EQ(ack.pipeline_events, STW_IDN_HELLO_PIPELINE_BAD_SERVICE | STW_IDN_HELLO_PIPELINE_CLOSED);
  CHECK(!seen.is_lit);
}

static void without_consumers_messages_are_handed_on(void) {
  stw_idn_hello_acknowledge_t ack;
  start(NULL);
  ack = ask(STW_IDN_HELLO_COMMAND_MESSAGE, FRAME, sizeof FRAME, 0).packet.acknowledge;
  CHECK(seen.messages == 1 && ack.pipeline_events == STW_IDN_HELLO_PIPELINE_BUSY && ack.latency == 900);
  ask(STW_IDN_HELLO_COMMAND_ABORT, NULL, 0, 0);
  CHECK_EQ(seen.close_reason, STW_IDN_HELLO_CLOSED_ABORTED);
}

int main(void) {
  CHECK(strcmp(stw_idn_hello_departure_text(STW_IDN_HELLO_DEPARTURE_RESERVED_BITS), "reserved bits are set") == 0);
  CHECK(strcmp(stw_idn_hello_departure_text(0), "unknown departure") == 0);
  packets_have_their_wire_form();
  a_faulty_setup_is_refused();
  a_device_is_discovered();
  a_lost_link_goes_dark();
  a_link_closes_and_a_group_is_excluded();
  a_service_outside_the_map_is_refused();
  without_consumers_messages_are_handed_on();
  return 0;
}
