import json

import pytest

from stagewire import DecodeError, EncodeError, ErrorCode, alpha
from stagewire._native import lib
from stagewire.alpha import Message, Text

# Section 4.7.3 of the manual.
NESTED = b"\0\0\0\0\0\x01Z00\x02E'S\x0300C4\x02AAHELLO\x0301FB\x04"
HELLO = alpha.WriteText("A", Text.plain("HELLO"))
BARE = alpha.Framing(trailer=alpha.Trailer.BARE)

REQUESTS = [
    (HELLO, b"AAHELLO"),
    (alpha.ReadText("C"), b"BC"),
    (alpha.WriteString("2", Text.plain("8,234")), b"G28,234"),
    (alpha.ReadString("2"), b"H2"),
    (alpha.WritePicture("P", (b"\0\1", b"\2\3")), b"IP020201\r23\r"),
    (alpha.ReadPicture("P"), b"JP"),
    (alpha.Bulletin(Text.plain("Hi"), width=64, count=3), b"OTC4003Hi"),
    (alpha.StopBulletin(), b"OT"),
    (alpha.ReadSpecial(alpha.Function.WEEKDAY), b"F&"),
    (alpha.Unknown(ord("Q"), b"xy"), b"Qxy"),
    (alpha.UnknownSpecial(alpha.Function(ord("z")), b"1"), b"Ez1"),
    (alpha.SetTime(19, 5), b"E 1905"),
    (alpha.SetDate(1999, 7, 1), b"E;070199"),
    (alpha.SetWeekday(alpha.Weekday.FRIDAY), b"E&6"),
    (alpha.SetTimeFormat(alpha.TimeFormat.TWENTY_FOUR_HOUR), b"E'M"),
    (alpha.SetSpeaker(False), b"E!FF"),
    (alpha.SetDimming(0x6C, 0x24), b"E/6C24"),
    (alpha.SetAddress(0x1A), b"E71A"),
    (alpha.SetTemperature(72), b"ET+048"),
    (alpha.SetTemperatureOffset(-3), b"ET-3"),
    (alpha.PlayTone(alpha.Tone(alpha.ToneKind.PROGRAMMED, 0x40, 5, 2)), b"E(24052"),
    (alpha.ClearMemory(), b"E$"),
    (alpha.ClearMemoryAndFlash(), b"E$$$$"),
    (alpha.ClearErrors(), b"E4"),
    (alpha.SoftReset(), b"E,"),
    (alpha.RunSequence("ABC"), b"E.TUABC"),
    (
        alpha.MemoryConfig((alpha.File("A", size=200), alpha.File("1", alpha.FileKind.STRING, 8, locked=True))),
        b"E$AAU00C8FF001BL00080000",
    ),
    (alpha.RunTimes((alpha.RunTime("A", 0x30, 0x66),)), b"E)A3066"),
    (alpha.RunDays((alpha.DayRange("A", alpha.StartDay.MONDAY, alpha.Weekday.FRIDAY),)), b"E2A26"),
    (
        alpha.LargePictureConfig((alpha.LargeFile("SPOTLIGHT", 16, 32, alpha.Depth.MONOCHROME),)),
        b"E8SPOTLIGHTU00100020010000",
    ),
    (
        alpha.AppendLargePictures((alpha.LargeFile("SPOTLIGHT", 16, 32, alpha.Depth.MONOCHROME),)),
        b"E9SPOTLIGHTU00100020010000",
    ),
    (
        alpha.Counters(tuple(alpha.Counter(n, alpha.CounterControl.ON, target=500) for n in range(1, 6))),
        b"E5" + b"".join(b"%d80FF0000000000000000010000000000000500000000" % n for n in range(1, 6)),
    ),
]
REPLIES = [
    (alpha.MemoryPool(0x6E51, 0x6B92), b"E#6E51,6B92"),
    (alpha.ErrorStatus(alpha.SignErrors.CHECKSUM), b"E*P"),
    (alpha.NetworkQuery(alpha.SignType.BETABRITE, 1, alpha.SignErrors.NONE), b"E-^01@"),
    (alpha.RunStatus((alpha.RunState("A", 0xFF, 0, True),), priority=True), b"E)0FF00AFF001"),
    (
        alpha.GeneralInfo(alpha.Firmware("10184403", "f", 7, 95), 13, 5, alpha.TimeFormat.TWELVE_HOUR, True, 256, 16),
        b'E"10184403f07951305S000100,0010',
    ),
]


@pytest.mark.parametrize(
    ("targets", "command", "content"), [("Z00", *case) for case in REQUESTS] + [("000", *case) for case in REPLIES]
)
def test_each_command_has_its_bytes(targets, command, content):
    wire = b"\x01" + targets.encode() + b"\x02" + content + b"\x04"
    message = Message(targets, [command], framing=BARE)
    assert alpha.encode(message).lstrip(b"\0") == wire
    assert alpha.parse(b"\0" * 5 + wire) == message


def test_those_are_all_the_kinds():
    kinds = {getattr(lib, name) for name in dir(lib) if name.startswith("STW_ALPHA_COMMAND_")}
    assert {command._KIND for command, _ in REQUESTS + REPLIES} == kinds - {lib.STW_ALPHA_COMMAND_NONE}


def test_the_nested_example_of_the_manual():
    message = Message("Z00", [alpha.SetTimeFormat(alpha.TimeFormat.TWELVE_HOUR), HELLO])
    assert (alpha.encode(message), alpha.parse(NESTED, strict=True)) == (NESTED, message)
    bursts = alpha.encode_with_pauses(message)
    assert b"".join(burst.data for burst in bursts) == NESTED
    assert (bursts[0].data[-1:], bursts[0].pause) == (b"\x02", 0.1)


def test_the_sample(samples):
    data = (samples / "foyer.alpha").read_bytes()
    messages = list(alpha.read(bytes([byte]) for byte in data))
    [config], [time, seats], [star], [first], [second] = (message.commands for message in messages)
    assert [(file.label, file.size) for file in config.entries] == [("A", 200), ("B", 200), ("1", 8), ("s", 0)]
    assert (time, str(seats.text)) == (alpha.SetTime(19, 5), "14")
    assert (len(star.rows), star.rows[2]) == (7, bytes([alpha.Dot.YELLOW]) * 9)
    assert "{red}{string:1}" in first.text.markup
    assert str(second.text) == "Café & bar upstairs\nInterval at 8:45"
    assert b"".join(map(alpha.encode, messages)) == data
    assert [messages[0].is_for(alpha.SignType.MODEL_4120C, address) for address in (1, 2)] == [True, False]


def test_a_printable_message():
    wire = b']!Z00]"AAHELLO]$'
    message = alpha.parse(wire)
    assert (message.commands, message.framing.form) == ((HELLO,), alpha.Form.TWO_BYTE)
    assert alpha.encode(message) == alpha.encode(next(alpha.read(wire))) == wire


def test_a_wrong_checksum_drops_the_whole_message():
    decoder = alpha.Decoder()
    fault, message = decoder.push(NESTED.replace(b"00C4", b"00C5") + NESTED)
    assert (fault.code, message) == (ErrorCode.ALPHA_BAD_CHECKSUM, alpha.parse(NESTED))
    assert decoder.push(NESTED[:-1]) == []
    assert [fault.code for fault in decoder.finish()] == [ErrorCode.ALPHA_TRUNCATED]


def test_plain_text_never_becomes_a_control_code():
    assert Text.from_markup("{red}A").code == b"\x1c1A"
    assert str(Text.plain("{red}")) == "{red}"
    with pytest.raises(EncodeError) as caught:
        Text.plain("éé\x04")
    assert (caught.value.code, caught.value.offset) == (ErrorCode.ALPHA_TEXT_CHARACTER, 2)
    assert [Text.plain("a灯", errors=errors).code for errors in ("ignore", "replace")] == [b"a", b"a?"]
    with pytest.raises(TypeError):
        alpha.encode(Message("Z00", [alpha.WriteText("A", "HELLO")]))


@pytest.mark.parametrize(
    "command",
    [
        alpha.ReadText("AB"),
        alpha.ReadPicture("MUCH TOO LONG", alpha.PictureKind.LARGE),
        alpha.WritePicture("P", (b"\0\0", b"\0", b"\0\0\0")),
        alpha.WriteText("A", Text(b"\x04")),
        alpha.SetTime(24, 0),
    ],
)
def test_encoding_refuses(command):
    with pytest.raises(EncodeError):
        alpha.encode(Message("Z00", [command]))


def test_an_rgb_picture():
    picture = alpha.WritePicture("LOGO", (b"\xff\x80\x00",), alpha.PictureKind.RGB)
    wire = alpha.encode(Message("Z00", [picture]))
    assert b"00010001FF8000\r" in wire
    assert alpha.parse(wire).commands == (picture,)


def test_a_small_input_cannot_claim_a_huge_picture():
    with pytest.raises(DecodeError) as caught:
        list(alpha.read(b"\0\0\0\0\0\x01Z00\x02MSPOTLIGHTFFFFFFFF1\r\x04"))
    assert caught.value.code == ErrorCode.ALPHA_OVERSIZE


def test_planning_memory():
    caller, string = alpha.WriteText("A", Text.from_markup("n={string:1}")), alpha.WriteString("1", Text.plain("123"))
    files = alpha.MemoryConfig.plan([caller, string]).entries
    assert [(file.label, file.size, file.locked) for file in files] == [("A", 4, False), ("1", 3, True)]
    with pytest.raises(EncodeError, match="'1' is called"):
        alpha.MemoryConfig.plan([caller])


def test_messages_of_other_programs(corpus):
    vectors = [json.loads(line) for line in (corpus / "alpha/vectors.jsonl").read_text().splitlines()]
    wires = [
        bytes.fromhex(vector["hex"])
        for vector in vectors
        if "write TEXT A" in vector["meaning"] and "'Hi'" in vector["meaning"]
    ]
    assert len(wires) > 20
    for wire in wires:
        [message] = alpha.read(wire)
        assert "Hi" in str(message.commands[0].text)
