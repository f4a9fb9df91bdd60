import gc
import struct
from array import array

import pytest

from stagewire import DecodeError, EncodeError, ErrorCode, idn, ild
from stagewire.idn import Mode, Point, Points, hello

XYRGBI = bytes.fromhex("4200 4010 4210 4010 527E 5214 51CC 5C10")
# Channel 1 opens as discrete graphics at 1000 us, with a frame of two samples that lasts 100 us.
FRAME = (
    bytes.fromhex("0030 C102 000003E8 04010002") + XYRGBI + bytes.fromhex("00000064 80007FFF00000000 1234FFFEFF8000FF")
)
POINTS = [Point(-32768, 32767, intensity=0), Point(0x1234, -2, 0xFFFF, 0x8080, 0)]


def ramp(count):
    return [Point(0, 0, intensity=0)] + [Point(index, -index, g=0xFFFF) for index in range(1, count)]


def test_a_message_field_for_field():
    route = idn.Route(Mode.GRAPHIC_DISCRETE, XYRGBI)
    message = idn.Message(1, idn.ChunkType.FRAME, 1000, FRAME[-16:], duration_us=100, route=route)
    assert (idn.parse(FRAME, strict=True), idn.encode(message)) == (message, FRAME)
    assert list(idn.read(bytes([byte]) for byte in FRAME * 2)) == [message] * 2
    assert list(idn.Consumer().process(message).data.samples.points()) == POINTS


def test_the_producer_writes_those_octets():
    producer = idn.Producer(Mode.GRAPHIC_DISCRETE, rate=10_000, channel=1)
    assert producer.keep_alive_due_us is None
    assert producer.frame(POINTS, now_us=1000, duration_us=100) == [(1000, FRAME)]
    assert producer.keep_alive_due_us > 1000


def test_samples_are_buffers_that_outlive_the_consumer():
    consumer, datagram = idn.Consumer(), bytearray(FRAME)
    outcome = consumer.process(datagram)
    assert (outcome.opened, outcome.channel, outcome.time_us, outcome.mode) == (True, 1, 1000, Mode.GRAPHIC_DISCRETE)
    samples = outcome.data.samples
    x, red, raw, floats = samples.points().x, samples.points().r, samples.points().buffer, samples.normalized()
    green = samples.signal(idn.Signal.COLOR, 532)
    datagram[:] = bytes(len(datagram))
    del consumer, outcome, samples
    gc.collect()
    assert (x.format, x.tolist(), red.format, red.tolist()) == ("h", [-32768, 0x1234], "H", [0, 0xFFFF])
    assert list(struct.iter_unpack("=2h4H", raw)) == POINTS
    assert (green.tolist(), raw.readonly, floats.format, floats.shape) == ([0, 0x8080], True, "f", (2, 6))
    assert floats.tolist()[1] == pytest.approx([0x1234 / 32767, 0, 1, 128 / 255, 0, 1], abs=1e-4)


def test_points_are_a_sequence():
    points = Points(POINTS)
    assert (len(points), points[-1], list(points[::-1])) == (2, POINTS[1], POINTS[::-1])
    assert Points.from_buffer(points.buffer) == points
    assert Points.from_buffer(array("h", [1, -2, 3, 4, 5, 6]))[0] == (1, -2, 3, 4, 5, 6)
    with pytest.raises(IndexError):
        points[2]
    with pytest.raises(TypeError):
        Points.from_buffer(array("f", [0.5] * 6))
    with pytest.raises(ValueError, match="six values"):
        Points.from_buffer(memoryview(bytes(24)).cast("h", (6, 2)))
    with pytest.raises(ValueError, match="16-bit"):
        Points([Point(32768, 0)])


def test_dictionaries():
    dictionary = idn.Dictionary.preset(idn.Preset.XYRGBI)
    assert (dictionary.config, dictionary.stride) == (XYRGBI, 8)
    assert dictionary == idn.Dictionary.from_tags(struct.unpack(">8H", XYRGBI))
    assert dictionary.fields[2] == idn.Field(idn.Signal.COLOR, 638, head=0, offset=4, octets=1)
    assert idn.Samples.from_points(POINTS, dictionary).data == FRAME[-16:]


def test_a_large_frame_goes_in_fragments_and_an_empty_one_clears():
    producer, consumer = idn.Producer(Mode.GRAPHIC_DISCRETE, rate=30_000), idn.Consumer(strict=True)
    messages = producer.frame(ramp(1000), now_us=0)
    assert [idn.parse(m.data).chunk_type for m in messages] == [3] + [0xC0] * 5
    *early, last = (consumer.process(message.data).data for message in messages)
    assert (early, list(last.samples.points())) == ([None] * 5, ramp(1000))
    empty = consumer.process(producer.frame([], now_us=50_000)[0].data).data.samples
    assert (len(empty.points()), empty.points().x.tolist(), empty.normalized().shape) == (0, [], (0, 6))
    assert consumer.process(producer.close(now_us=60_000)[0].data).closed


def test_a_wave_keeps_points_that_are_too_few_for_a_chunk():
    producer, consumer = idn.Producer(Mode.GRAPHIC_CONTINUOUS, rate=10_000), idn.Consumer(strict=True)
    points = ramp(60)
    assert producer.wave(points[:15], now_us=0) == []
    messages = producer.wave(points[15:30], now_us=0) + producer.wave(points[30:], now_us=0, end=True)
    assert [message.time_us for message in messages] == [0, 3000]
    waves = [consumer.process(message.data).data for message in messages]
    assert [point for wave in waves for point in wave.samples.points()] == points


def test_dmx():
    producer = idn.Producer(Mode.DMX_DISCRETE, config=idn.level_map([(10, 2)]))
    [message] = producer.levels(b"\x7f\xff", now_us=0)
    assert idn.Consumer().process(message.data).data.universe == bytes(9) + b"\x7f\xff" + bytes(501)
    [message] = idn.Producer(Mode.DMX_CONTINUOUS).packet(b"\0\1\2", now_us=0)
    assert idn.Consumer().process(message.data).data == idn.DmxPacket(b"\0\1\2")


def test_audio():
    producer = idn.Producer(Mode.AUDIO_CONTINUOUS, rate=48_000, config=bytes.fromhex("61020000"))
    [message] = producer.audio(struct.pack(">2h", 1, -2) * 48, now_us=0)
    audio = idn.Consumer().process(message.data).data
    assert (audio.duration_us, audio.channel(1).tolist()) == (1000, [-2 << 16] * 48)


def test_faults():
    with pytest.raises(DecodeError) as caught:
        idn.parse(FRAME[:-1])
    assert caught.value.code == ErrorCode.IDN_TRUNCATED
    outcome = idn.Consumer().process(idn.Message(1, idn.ChunkType.FRAME, 0, FRAME[-16:], duration_us=100))
    assert (outcome.data, outcome.error.code) == (None, ErrorCode.IDN_CHANNEL_CLOSED)
    with pytest.raises(EncodeError) as caught:
        idn.Producer(Mode.DMX_DISCRETE).frame(POINTS, now_us=0)
    assert caught.value.code == ErrorCode.IDN_WRONG_MODE


def datagrams(capture):
    """The UDP payloads of a little-endian pcap of Ethernet and IPv4."""
    start = 24
    while start < len(capture):
        (length,) = struct.unpack_from("<I", capture, start + 8)
        yield capture[start + 16 + 42 : start + 16 + length]
        start += 16 + length


def test_the_captured_session(samples):
    wires = list(datagrams((samples / "laser.pcap").read_bytes()))
    packets = [hello.parse(wire, strict=True) for wire in wires]
    assert (packets[0].command, packets[1].unit.name) == (hello.Command.SCAN, "Stage left")
    assert hello.ServiceType.LASER in [service.service_type for packet in packets for service in packet.services]
    assert list(map(hello.encode, packets)) == wires
    consumer = idn.Consumer()
    outcomes = [consumer.process(packet.payload) for packet in packets if packet.payload]
    assert not any(outcome.error for outcome in outcomes)
    frames = [outcome.data for outcome in outcomes if isinstance(outcome.data, idn.Frame)]
    assert frames[0].samples.points()[0][:2] == (0, 30000)


def test_hello_wraps_a_message():
    assert hello.encode(hello.Packet(hello.Command.MESSAGE, 0x0102, FRAME, group=3)) == b"\x40\x03\x01\x02" + FRAME


def test_an_ilda_file(samples):
    frames = list(ild.read(samples / "star.ild", strict=True))
    first = frames[0]
    assert (len(frames), first.name, first.company, len(first.points)) == (4, "Star", "Example", 200)
    assert first.points[:2] == Points([Point(0, 30000), Point(-787, 29898, r=0xFFFF)])
    file = ild.encode(frames)
    assert (file[:8], file[32:48].hex()) == (b"ILDA\0\0\0\5", "0000753040000000fced74ca000000ff")
    assert list(ild.read(file, strict=True)) == frames
    with pytest.raises(DecodeError) as caught:
        list(ild.read(file[:100]))
    assert caught.value.code == ErrorCode.ILD_TRUNCATED
