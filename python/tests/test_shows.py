from decimal import Decimal, localcontext

import pytest

from stagewire import DecodeError, EncodeError, ErrorCode, jascii, usitt
from stagewire.show import (
    Clear,
    Cue,
    Fade,
    Level,
    LevelForm,
    Look,
    LossWarning,
    Memory,
    PatchEntry,
    Severity,
    Show,
    ShowError,
)


def stream(*records):
    return "\r\n".join(["IDENT 3:0", *records, "ENDDATA", ""]).encode()


def body(file):
    return file.decode("cp932").split("\r\n")[3:-2]


def test_the_usitt_sample(samples):
    show = usitt.parse(samples / "harbour.asc", strict=True)
    assert [str(cue.number) for cue in show.cues] == ["0.5", "1", "1.5", "2", "3", "4", "5"]
    assert (show.channels, show.dimmers, show.clears, show.console) == (24, 48, [Clear()], "STAGEWIRE")
    assert (show.cue(2).up, show.cue(2).down) == (Fade(90), Fade(10, 2.5))
    assert show.cue(2).levels[3] == Level(0x80, LevelForm.HEX8)
    assert show.cue("1.5").up == show.cue(1.5).down == Fade(4)
    assert show.cue(3).parts[2] == Look(
        levels={5: Level(100), 6: Level(100), 7: Level(45)}, up=Fade(2, 4), down=Fade(2, 4)
    )
    assert (show.cue(4).follow, show.cue(4).link, show.cue(5).up) == (0.3, 3, None)
    assert (show.groups[0].text, show.subs[0].text) == ("Front wash", "House lights")
    assert (len(show.patch), show.patch[4]) == (14, PatchEntry(4, 5, Level(80)))
    assert usitt.parse(usitt.encode(show), strict=True) == show


def test_the_jascii_sample(samples):
    show = jascii.parse(samples / "lighthouse.txt", strict=True)
    assert [cue.text for cue in show.cues[:4]] == ["客入れ", "開演! 客電, ハーフ", "夜明け", "ソロ (表の窓)"]
    assert (show.cue(4).up, show.cue(4).down) == (Fade(3), Fade(6.5))
    storm = show.cue(5)
    assert (storm.text, storm.levels) == ("ｱﾗｼ", {3: Level(25), 17: Level(100)})
    assert (storm.parts[1].up, storm.parts[1].down, storm.parts[2].manual_delay) == (Fade(6, 1), Fade(2, 3.5), True)
    assert (show.cue(7).follow, show.cue(8).link) == (130, 1)
    assert jascii.parse(jascii.encode(show), strict=True) == show


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_that_an_editor_saved_again(samples, encoding):
    data = (samples / "lighthouse.txt").read_bytes()
    assert jascii.parse(data.decode("cp932").encode(encoding)) == jascii.parse(data)


def test_levels_follow_the_table_of_the_standard():
    assert [Level(percent).dmx for percent in (0, 1, 50, 75, 100)] == [0x00, 0x03, 0x80, 0xBF, 0xFF]
    assert (Level.parse("HBF").percent, str(Level.parse("hbf")), Level.parse("FL").dmx) == (75, "HBF", 255)
    with pytest.raises(DecodeError):
        Level.parse("half")


def test_usitt_is_written_in_order():
    cues = [
        Cue(Decimal(10), follow=61.5),
        Cue(Decimal("9.5"), "Dawn", up=Fade(3, 1), levels={7: Level(5), 2: Level(9)}),
    ]
    assert body(usitt.encode(Show(cues))) == [
        "CUE 9.5",
        "TEXT Dawn",
        "UP 3 1",
        "CHAN 2@9 7@5",
        "CUE 10.0",
        "FOLLOWON 1:01.5",
    ]


def test_a_long_list_of_levels_spans_records():
    show = Show([Cue(Decimal(1), levels={channel: Level(channel % 101) for channel in range(1, 513)})])
    for codec in (usitt, jascii):
        file = codec.encode(show)
        assert max(map(len, file.splitlines())) <= 80
        assert codec.parse(file, strict=True) == show


def test_later_records_replace_and_clear_earlier_ones():
    show = usitt.parse(
        stream(
            "CUE 1",
            "CHAN 1@10",
            "CUE 1",
            "CHAN 2@20",
            "CUE 1 2",
            "GROUP 1",
            "CLEAR CUES 2",
            "PATCH 1 1<5@100 2<6@100",
            "PATCH 1 0<5@0",
        )
    )
    assert show.cues == [Cue(Decimal(1), levels={2: Level(20)})]
    assert (len(show.groups), show.clears) == (1, [Clear(Memory.CUES, 2)])
    assert show.patch == [PatchEntry(0, 5, Level(0)), PatchEntry(2, 6)]
    assert usitt.parse(usitt.encode(show)) == show


def test_a_warning_names_its_record_and_field():
    [condition] = usitt.parse(stream("CUE 8.A")).conditions
    assert (condition.code, condition.severity, condition.record, condition.field) == (41, Severity.WARNING, 2, "8.A")
    assert str(condition) == "(00002) 0041-W Invalid cue or group number /8.A/"


def test_an_error_raises_with_what_came_before_it():
    cut_short = b"IDENT 3:0\r\nCUE 1\r\nCHAN 1@50\r\n"
    assert [(found.code, found.severity) for found in usitt.parse(cut_short).conditions] == [(100, Severity.WARNING)]
    with pytest.raises(ShowError, match="0100-E") as caught:
        usitt.parse(cut_short, strict=True)
    assert (caught.value.condition.code, caught.value.show.cue(1).levels) == (100, {1: Level(50)})


@pytest.mark.parametrize("codec", [usitt, jascii])
@pytest.mark.parametrize("data", [b"", b"\x89PNG\r\n\x1a\n"])
def test_what_is_no_show_raises(codec, data):
    with pytest.raises(ShowError):
        codec.parse(data)


def test_cue_numbers_ignore_the_decimal_context():
    with localcontext(prec=2):
        assert body(usitt.encode(usitt.parse(stream("CUE 1234.5")))) == ["CUE 1234.5"]


@pytest.mark.parametrize("codec", [usitt, jascii])
def test_a_label_never_becomes_a_record(codec):
    with pytest.warns(LossWarning, match="cue 1: the label") as caught:
        file = codec.encode(Show([Cue(Decimal(1), "a\r\nCLEAR ALL")]))
    assert caught[0].filename == __file__
    assert (len(codec.parse(file).cues), codec.parse(file).clears) == (1, [])


@pytest.mark.parametrize("codec", [usitt, jascii])
@pytest.mark.parametrize(
    ("cues", "code"),
    [
        ([Cue(Decimal("1.25"))], ErrorCode.CUE_TOO_PRECISE),
        ([Cue(Decimal(1), up=Fade(0.25))], ErrorCode.CUE_TOO_PRECISE),
        ([Cue(Decimal(1), up=Fade(-1))], ErrorCode.RANGE),
        ([Cue(Decimal(1), up=Fade(float("nan")))], ErrorCode.RANGE),
        ([Cue(Decimal(1)), Cue(Decimal("1.0"))], ErrorCode.CUE_NOT_ASCENDING),
    ],
)
def test_what_cannot_be_written_names_its_cue(codec, cues, code):
    with pytest.raises(EncodeError, match=r"^cue 1") as caught:
        codec.encode(Show(cues))
    assert caught.value.code == code


def test_conversion_reports_each_loss(samples):
    with pytest.warns(LossWarning, match="groups, submasters and the patch"):
        assert jascii.parse(jascii.encode(usitt.parse(samples / "harbour.asc"))).cue(2).down == Fade(10, 2.5)
    with pytest.warns(LossWarning) as caught:
        show = usitt.parse(usitt.encode(jascii.parse(samples / "lighthouse.txt"), utf8_labels=True))
    assert "cue 5: the manual delay is left out" in [str(warning.message) for warning in caught]
    assert [sorted(part.levels) for part in show.cue(5).parts.values()] == [[3, 17], [12, 13], [20]]


@pytest.mark.parametrize(("module", "sample"), [(jascii, "lighthouse.txt"), (usitt, "harbour.asc")])
def test_show_data_after_enddata_is_reported(samples, module, sample):
    data = (samples / sample).read_bytes()
    for late in (data, b"CUE 900\r\n"):
        with pytest.warns(LossWarning, match="follow ENDDATA"):
            assert module.parse(data + late) == module.parse(data)


def test_eos_labels_and_hangs():
    show = usitt.parse(
        stream(
            "MANUFACTURER ETC",
            "CONSOLE Eos",
            "CUE 1",
            "Text Cafe",
            "$$UText Caf&#2",
            "$$UText 33;",
            "Up 3",
            "$$Hang 2",
            "$Effect 1",
            "Text No",
        )
    )
    assert (show.cue(1).text, show.cue(1).hang, show.manufacturer_records[10]) == ("Café", 2, b"$Effect 1")
    with pytest.warns(LossWarning):
        assert "FOLLOWON 5" in body(usitt.encode(show))
