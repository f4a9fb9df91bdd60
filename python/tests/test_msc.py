import json
import struct
from dataclasses import replace

import pytest

from stagewire import DecodeError, EncodeError, ErrorCode, msc
from stagewire.msc import Command, Format, Message, Rate, Time

LIGHTS = {"device_id": 1, "format": Format.LIGHTING}
# The cue, list and path of section 3.1.
GO = Message(Command.GO, "235.6", "36.6", "59", **LIGHTS)
GO_WIRE = bytes.fromhex("F0 7F 01 02 01 01 32 33 35 2E 36 00 33 36 2E 36 00 35 39 F7")


def test_the_example_of_the_standard():
    assert (msc.parse(GO_WIRE, strict=True), msc.encode(GO)) == (GO, GO_WIRE)


def test_the_sample(samples):
    messages = list(msc.read(samples / "cues.syx"))
    assert messages == [
        Message(Command.GO, "5.4", "99", **LIGHTS),
        Message(Command.TIMED_GO, "6", "99", time=Time(0, 0, 3, 12, 50, rate=Rate.FPS_25), **LIGHTS),
        Message(Command.SET, control=510, value=8192, **LIGHTS),
        Message(Command.FIRE, macro=17, **LIGHTS),
        Message(Command.GO_OFF, "12", device_id=0x70, format=Format.SOUND),
        Message(Command.RESET, device_id=msc.ALL_CALL, format=Format.ALL_TYPES),
    ]
    assert b"".join(map(msc.encode, messages)) == (samples / "cues.syx").read_bytes()
    assert list(filter(msc.Filter([0x70], [Format.SOUND]), messages)) == messages[4:]


def test_the_other_framings():
    reset = Message(Command.RESET, **LIGHTS)
    usb, ump = bytes.fromhex("24F07F01 2402010A 25F70000"), [0x33057F01, 0x02010A00]
    datagram = b"GMA\0MSC\0\x13\0\0\0" + bytes.fromhex("F07F0102010AF7")
    assert (msc.encode_usb(reset, 2), msc.encode_ump(reset, 3), msc.encode_gma(reset)) == (usb, ump, datagram)
    assert msc.UsbDecoder(2).push(usb) == msc.UmpDecoder(3).push(ump) == msc.GmaDecoder().push(datagram) == [reset]
    assert (msc.parse_gma(datagram), msc.UsbDecoder(1).push(usb)) == (reset, [])


def test_two_phase_commit():
    standby = Message(Command.STANDBY, "1", sequence=300, parameters=(1, 2, 3, 4), **LIGHTS)
    wire = msc.encode(standby)
    assert (wire[8:], msc.parse(wire)) == (bytes.fromhex("2C 02 01 02 03 04 31 F7"), standby)
    with pytest.raises(DecodeError) as caught:
        msc.parse(wire.replace(b"1\xf7", b"2\xf7"))
    assert caught.value.code == ErrorCode.MSC_BAD_CHECKSUM
    flys = Message(Command.STANDBY, "28", sequence=2, device_id=1, format=Format.FLYS)
    assert (msc.encode(flys)[6:8], msc.encode(replace(flys, checksum_high_first=True))[6:8]) == (
        b"\x57\x58",
        b"\x59\x56",
    )
    abort = Message(Command.ABORT, sequence=300, status=msc.Status.TIMEOUT, **LIGHTS)
    assert msc.parse(msc.encode(abort)) == abort


def test_an_error_has_the_message_and_offset_of_the_library():
    with pytest.raises(DecodeError) as caught:
        msc.parse(GO_WIRE + b"\0")
    assert (caught.value.code, caught.value.offset) == (ErrorCode.MSC_TRAILING_INPUT, 20)
    assert "F7" in caught.value.message
    assert str(caught.value) == f"{caught.value.message} (at offset 20)"


def test_half_a_message_is_a_fault_and_reading_goes_on():
    data, faults = GO_WIRE + GO_WIRE[:8] + GO_WIRE + GO_WIRE[:8], []
    assert list(msc.read(data, on_error=faults.append)) == [GO, GO]
    assert [(fault.code, fault.offset) for fault in faults] == [(ErrorCode.MSC_UNTERMINATED, at) for at in (20, 48)]
    messages = msc.read(data)
    assert next(messages) == GO
    with pytest.raises(DecodeError):
        next(messages)


def test_unassigned_codes_are_kept():
    wire = bytes.fromhex("F0 7F 01 02 6E 3F 01 02 F7")
    message = msc.parse(wire)
    assert (message.command.name, message.format, message.data) == ("UNKNOWN_3F", 0x6E, b"\x01\x02")
    assert msc.encode(message) == wire


def test_a_departure_is_reported_or_refused():
    wire = bytes.fromhex("F0 7F 01 02 01 01 00 32 F7")
    assert msc.parse(wire).departures == msc.Departure.LIST_WITHOUT_CUE
    assert msc.encode(msc.parse(wire)) == wire
    with pytest.raises(DecodeError):
        msc.parse(wire, strict=True)


@pytest.mark.parametrize(
    ("message", "code"),
    [
        (Message(Command.SET, control=1, **LIGHTS), ErrorCode.MSC_MISSING_FIELD),
        (Message(Command.TIMED_GO, "1", **LIGHTS), ErrorCode.MSC_MISSING_FIELD),
        (Message(Command.GO, macro=0, **LIGHTS), ErrorCode.MSC_UNEXPECTED_FIELD),
        (Message(Command.GO, "1\x002", **LIGHTS), ErrorCode.MSC_BAD_CUE),
        (Message(Command.GO, "", **LIGHTS), ErrorCode.MSC_BAD_CUE),
        (Message(Command.GO, "1", "", **LIGHTS), ErrorCode.MSC_BAD_CUE),
        (Message(Command.STANDBY, "1", sequence=1, parameters=(1, 2), **LIGHTS), ErrorCode.RANGE),
        (Message(Command.GO, list="2", **LIGHTS), ErrorCode.MSC_LIST_WITHOUT_CUE),
        (Message(Command.FIRE, macro=128, **LIGHTS), ErrorCode.RANGE),
    ],
)
def test_encoding_refuses(message, code):
    with pytest.raises(EncodeError) as caught:
        msc.encode(message)
    assert caught.value.code == code


def test_a_number_is_no_cue_and_no_time():
    with pytest.raises(TypeError, match="cue is a str"):
        msc.encode(Message(Command.GO, 0, **LIGHTS))
    with pytest.raises(TypeError, match="from_seconds"):
        msc.encode(Message(Command.TIMED_GO, "1", time=2.5, **LIGHTS))


def test_the_text_form():
    assert Message.from_text("GO 235.6 list 36.6 path 59", **LIGHTS) == Message.from_text(str(GO)) == GO
    with pytest.raises(DecodeError) as caught:
        Message.from_text("GO 1 lust 2", **LIGHTS)
    assert (caught.value.code, caught.value.offset) == (ErrorCode.MSC_TEXT_WORD, 5)


def test_time():
    assert Time.from_seconds(3.5, Rate.FPS_25) == Time(0, 0, 3, 12, 50, rate=Rate.FPS_25)
    assert Time(0, 1, 0, 15, negative=True).total_seconds() == -60.5
    assert Time.from_seconds(-60.5) == Time(0, 1, 0, 15, negative=True)


def decode(wire, transport):
    if transport == "ump":
        return msc.UmpDecoder().push(word for (word,) in struct.iter_unpack(">I", wire))
    if transport == "usb":
        return msc.UsbDecoder().push(wire)
    return [msc.parse_gma(wire) if wire.startswith(b"GMA") else msc.parse(wire)]


def test_messages_of_real_equipment(corpus):
    vectors = [json.loads(line) for line in (corpus / "msc/vectors.jsonl").read_text().splitlines()]
    checked = 0
    for vector in vectors:
        wire, expected = bytes.fromhex(vector["hex"]), vector.get("expect") or {}
        if "command" in expected and "checksum is not valid" not in vector.get("note", ""):
            [message] = decode(wire, vector.get("transport"))
            for name in expected.keys() & {"device_id", "format", "cue", "list", "path", "control", "value", "macro"}:
                assert getattr(message, name) == expected[name], vector
            checked += 1
    assert checked > 20
