import copy
import doctest
import gc
import io
import pickle
import random
import re
import tomllib
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import stagewire
from stagewire import DecodeError, ErrorCode, alpha, idn, ild, jascii, msc, usitt
from stagewire._native import lib
from stagewire.show import LossWarning

GO = bytes.fromhex("F0 7F 01 02 01 01 35 2E 34 F7")


def test_the_readme_runs(checkout, monkeypatch):
    monkeypatch.chdir(checkout)
    failed, attempted = doctest.testfile(str(checkout / "python/README.md"), module_relative=False, encoding="utf-8")
    assert (failed, attempted > 20) == (0, True)
    assert doctest.testmod(stagewire) == (0, 2)


def test_the_package_is_typed_and_has_the_workspace_version(checkout):
    assert Path(stagewire.__file__).with_name("py.typed").is_file()
    assert (
        stagewire.__version__ == tomllib.loads((checkout / "Cargo.toml").read_text())["workspace"]["package"]["version"]
    )


def test_every_function_and_constant_of_the_headers_is_declared(checkout):
    text = "".join(path.read_text() for path in (checkout / "include/stagewire").glob("*.h"))
    functions = set(re.findall(r"^\w[\w ]*[ *](stw_\w+)\(", text, re.MULTILINE))
    constants = set(re.findall(r"^#define (STW_\w+) ", text, re.MULTILINE))
    assert set(dir(lib)) == functions | constants


@pytest.mark.parametrize(
    ("enum", "prefix"),
    [
        (ErrorCode, "STW_ERR_"),
        (msc.Command, "STW_MSC_COMMAND_"),
        (msc.Format, "STW_MSC_FORMAT_"),
        (msc.Status, "STW_MSC_STATUS_"),
        (msc.Departure, "STW_MSC_DEPARTURE_"),
        (alpha.SignType, "STW_ALPHA_TYPE_"),
        (alpha.Function, "STW_ALPHA_FUNCTION_"),
        (alpha.Departure, "STW_ALPHA_DEPARTURE_"),
        (idn.Mode, "STW_IDN_MODE_"),
        (idn.ChunkType, "STW_IDN_CHUNK_"),
        (idn.Departure, "STW_IDN_DEPARTURE_"),
        (idn.Signal, "STW_IDN_SIGNAL_"),
        (idn.Preset, "STW_IDN_PRESET_"),
        (idn.hello.Command, "STW_IDN_HELLO_COMMAND_"),
    ],
)
def test_enums_keep_up_with_the_headers(enum, prefix):
    assert {int(member) for member in enum} == {getattr(lib, name) for name in dir(lib) if name.startswith(prefix)}


def test_every_kind_of_source_reads_alike(samples):
    path = samples / "cues.syx"
    data = path.read_bytes()
    expected = list(msc.read(data))
    assert len(expected) == 6
    for source in (path, io.BytesIO(data), bytearray(data), memoryview(data), (bytes([byte]) for byte in data)):
        assert list(msc.read(source)) == expected


@pytest.mark.parametrize("source", ["cues.syx", io.StringIO("F0"), [0xF0, 0x7F], 7])
def test_what_is_not_bytes_is_refused(source):
    with pytest.raises(TypeError):
        list(msc.read(source))


@pytest.mark.parametrize(
    ("module", "name", "kind"),
    [(msc, "cues.mid", "MIDI file"), (idn, "laser.pcap", "capture"), (idn, "star.ild", "ILDA file")],
)
def test_a_file_of_another_kind_is_named(samples, module, name, kind):
    with pytest.raises(DecodeError, match=kind):
        list(module.read(samples / name))


def test_results_outlive_their_input_and_their_decoder():
    chunk, decoder = bytearray(GO + GO[:8]), msc.Decoder()
    messages = decoder.push(chunk)
    chunk[:] = b"7\xf7" + GO.replace(b"5.4", b"999")
    messages += decoder.push(chunk)
    chunk.clear()
    del decoder
    gc.collect()
    assert [message.cue for message in messages] == ["5.4", "5.7", "999"]


def test_threads_can_share_a_decoder():
    decoder = msc.Decoder()
    with ThreadPoolExecutor(4) as pool:
        batches = list(pool.map(lambda cue: decoder.push(GO.replace(b"5.4", b"%d" % cue) * 50), range(16)))
    assert [[message.cue for message in batch] for batch in batches] == [[str(cue)] * 50 for cue in range(16)]


def test_state_cannot_be_copied_but_results_and_errors_can():
    with pytest.raises(TypeError, match="C state"):
        copy.copy(idn.Consumer())
    message, error = msc.Decoder().push(GO.replace(b"\x02\x01", b"\x02\x6e") + GO[:-1] + b"\x90")
    assert pickle.loads(pickle.dumps(message)) == message
    again = pickle.loads(pickle.dumps(error))
    assert (str(again), again.code, again.offset) == (str(error), ErrorCode.MSC_UNTERMINATED, 10)


@pytest.mark.parametrize(
    ("name", "read"),
    [
        ("harbour.asc", lambda data: usitt.parse(data, strict=True)),
        ("lighthouse.txt", jascii.parse),
        ("cues.syx", lambda data: [str(message) for message in msc.read(data)]),
        ("foyer.alpha", lambda data: list(alpha.read(data))),
        ("star.ild", lambda data: list(ild.read(data))),
    ],
)
def test_damaged_input_is_read_or_raises_decode_error(samples, name, read):
    generator, refused = random.Random(1), 0
    for _ in range(60):
        data = bytearray((samples / name).read_bytes())
        for _ in range(3):
            data[generator.randrange(len(data))] = generator.randrange(256)
        with warnings.catch_warnings(action="ignore", category=LossWarning):
            try:
                read(data[: generator.choice([len(data), generator.randrange(len(data))])])
            except DecodeError:
                refused += 1
    assert refused
