"""PyPI's readerboard as the host of `stagewire listen alpha`: its frames, its transport and its reply parsers.

Usage: alpha_readerboard.py PATH-TO-STAGEWIRE. The only peers are a pseudo-terminal and a loopback port of our own.
"""

import json
import subprocess
import sys
import time
import unittest

from readerboard.protocol import constants, frames, markup, replies
from readerboard.transport.serial_link import SerialTransport

PATIENCE_SECONDS = 20
ARROW = ["00100", "02220", "30303", "00400", "00500", "00600", "00780"]


class OverTcp(unittest.TestCase):
    flags = ("--tcp", "127.0.0.1:0")
    scheme = "socket://"

    def setUp(self):
        command = [sys.argv[1], "listen", "alpha", "--json", "--dwell", "0", "--seconds", "60", *self.flags]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
        self.sign = self.enterContext(subprocess.Popen(command, **pipes))
        self.addCleanup(self.sign.kill)
        ready = self.sign.stderr.readline().strip()
        self.assertRegex(ready, r"^listening on (127\.0\.0\.1:\d+|/dev/\S+)$")
        self.link = SerialTransport(self.scheme + ready.removeprefix("listening on "))
        self.link.ensure_open()
        self.addCleanup(self.link.close)

    def send(self, *payloads):
        for payload in payloads:
            self.link.write(frames.packet(payload))

    def ask(self, payload):
        self.send(payload)
        reply, deadline = b"", time.monotonic() + PATIENCE_SECONDS
        while not reply.endswith(constants.EOT):
            self.assertLess(time.monotonic(), deadline, reply)
            reply += self.link.read_available()
            time.sleep(0.01)
        return reply

    def assert_next(self, **expected):
        event = json.loads(self.sign.stdout.readline())
        self.assertEqual({key: event.get(key) for key in expected}, expected)

    def configure(self):
        files = [
            frames.FileAllocation(b"A", 100),
            frames.FileAllocation.string(b"1", 10),
            frames.FileAllocation.dots(b"p", 7, 5),
        ]
        self.send(frames.clear_memory(), frames.set_memory_config(files), frames.set_run_sequence([b"A"]))

    def test_its_frames_drive_the_display(self):
        self.configure()
        body = markup.render("<green>Café: <var:seats> at <time>", variables={"seats": b"1"})
        self.send(frames.set_time(19, 5), frames.set_time_format(True), frames.write_string_file(b"1", b"14"))
        self.send(frames.write_text_file(b"A", body))
        self.assert_next(label="A", markup="{hold}{green}Café: 14 at 19:05")
        self.send(frames.write_string_file(b"1", b"13"))
        self.assert_next(label="A", text="Café: 13 at 19:05")
        self.send(frames.write_text_file(constants.FILE_PRIORITY, markup.render("<flash_on>Fire")))
        self.assert_next(label="0", markup="{hold}{flash}Fire")
        self.send(frames.clear_priority_file())
        self.assert_next(label="A", text="Café: 13 at 19:05")
        self.send(frames.set_speaker(True), frames.sound_beeps())
        self.assert_next(event="tone", tone="three-beeps")

    def test_it_parses_the_replies(self):
        self.configure()
        self.send(frames.set_time(19, 5), frames.set_time_format(True), frames.set_speaker(True))
        information = replies.parse_general_information(self.ask(frames.read_general_information()))
        self.assertEqual(
            (information.firmware_version, information.clock, information.time_format, information.speaker_enabled),
            ("STAGEWIR", "19:05", "24 hour", True),
        )
        self.assertEqual(information.memory_total - information.memory_free, 100 + 10 + 3 * 11)

        self.assertEqual(replies.picture_contents(self.ask(frames.read_dots_file(b"p")), b"p"), b"")
        self.send(frames.write_dots_file(b"p", ARROW), frames.write_string_file(b"1", b"14"))
        picture = replies.picture_contents(self.ask(frames.read_dots_file(b"p")), b"p")
        self.assertEqual(picture.decode(), "0705" + "\r".join(ARROW) + "\r")
        string = self.ask(frames.read_string_file(b"1"))
        self.assertEqual(replies.unwrap(string, b"1", command=constants.COMMAND_WRITE_STRING), b"14")
        self.assertEqual(replies.unwrap(self.ask(frames.read_run_sequence()), b"."), b"SUA")
        self.assertEqual(replies.unwrap(self.ask(frames.read_special(b"*")), b"*"), b"@")


class OverPseudoTerminal(OverTcp):
    flags = ("--pty",)
    scheme = ""


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
