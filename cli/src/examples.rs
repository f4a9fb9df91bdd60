//! What `--help` prints below the flags. Tests parse every example, and run those that need no equipment.

use msc::Opcode;

pub(crate) const STAGEWIRE: &str = "\
Examples:
  stagewire decode show.asc                # a cue sheet
  stagewire decode laser.pcap --points     # every laser point as CSV
  stagewire convert show.asc show.txt --to jascii
  stagewire render logo.ild -o logo.svg
  echo 'F0 7F 7F 02 01 01 35 F7' | stagewire decode -

`stagewire COMMAND --help` has the flags and more examples.
Exit status: 0 read (warnings allowed), 1 the input has errors or is not that
format, 2 wrong usage.";

pub(crate) const DECODE: &str = "\
Examples:
  stagewire decode show.asc                     # a cue sheet
  stagewire decode show.asc --max-channel 12    # as a small console loads it
  stagewire decode laser.pcap --channel 0       # a line for each packet
  stagewire decode logo.ild --points > logo.csv
  stagewire decode sign.alpha --json
  stagewire decode cues.syx --explain eos
  echo 'F0 7F 7F 02 01 01 35 F7' | stagewire decode - --strict";

pub(crate) const ENCODE: &str = "\
Examples:
  stagewire decode cues.syx --json > cues.jsonl    # edit it, and then:
  stagewire encode cues.jsonl --as msc > edited.syx
  stagewire encode cues.jsonl --as msc --framing usb --hex
  stagewire decode sign.alpha --json | stagewire encode - --as alpha --hex";

pub(crate) const CONVERT: &str = "\
Examples:
  stagewire convert show.asc show.txt --to jascii
  stagewire convert show.asc renumbered.asc --to usitt --translate
  stagewire convert logo.ild logo.pcap --to idn --fps 25
  stagewire convert laser.pcap laser.ild --to ild";

pub(crate) const RENDER: &str = "\
Examples:
  stagewire render logo.ild -o logo.svg --frame 2 --blanked
  stagewire render sign.alpha -o sign.svg --leds 120x16
  stagewire render show.asc -o levels.svg --cues 1-3 --channels 1-24";

pub(crate) const SEND: &str = "\
Examples:
  stagewire send idn logo.ild --udp 127.0.0.1
  stagewire send msc --midi /dev/snd/midiC1D0 --device 3 GO 5.4
  stagewire send alpha --serial /dev/ttyUSB0 --sign all 'Doors open'";

pub(crate) const SEND_IDN: &str = "\
Examples:
  stagewire send idn logo.ild --udp 127.0.0.1 --loop    # to `listen idn`
  stagewire send idn logo.ild --udp 127.0.0.1 --rate 20000 --repeat 10
  stagewire send idn laser.pcap --udp 127.0.0.1:7255 --channel 0

`stagewire scan` finds devices. This is no safety interlock.";

pub(crate) fn send_msc() -> String {
    let names: Vec<_> = Opcode::assigned().filter_map(Opcode::name).collect();
    let rows: Vec<_> = names.chunks(5).map(|row| row.join(" ")).collect();
    format!(
        "\
Examples:
  stagewire send msc --midi /dev/snd/midiC1D0 --device 3 GO 5.4 list 99
  stagewire send msc --serial /dev/ttyUSB0 --device all --format sound STOP
  stagewire send msc --udp 127.0.0.1 --device 1 TIMED_GO 5.400 list 3.1 time 2s@24
  stagewire send msc --udp 127.0.0.1 --device 1 SET control 510 value 8192

Commands, in any letter case:
  {}

Keywords: cue, list, path, time, control, value, macro, sequence, parameters, status.",
        rows.join("\n  ")
    )
}

pub(crate) const LISTEN: &str = "\
Examples:
  stagewire listen idn
  stagewire listen msc --midi /dev/snd/midiC1D0
  stagewire listen alpha --pty";

pub(crate) const LISTEN_IDN: &str = "\
Examples:
  stagewire listen idn                     # for senders on this machine
  stagewire listen idn --udp 0.0.0.0 --record heard.pcap    # on the network
  stagewire listen idn --points --seconds 10 > points.csv";

pub(crate) const LISTEN_MSC: &str = "\
Examples:
  stagewire listen msc --midi /dev/snd/midiC1D0 --device 3
  stagewire listen msc --serial /dev/ttyUSB0 --json
  stagewire listen msc --udp 0.0.0.0 --explain gma    # a grandMA on the network";

pub(crate) const LISTEN_ALPHA: &str = "\
Examples:
  stagewire listen alpha          # for `send alpha --tcp 127.0.0.1:10001`
  stagewire listen alpha --pty    # for a program that wants a serial port";

pub(crate) const SCAN: &str = "\
Examples:
  stagewire scan 127.0.0.1        # finds `listen idn`
  stagewire scan 192.168.1.255 --seconds 3 --json    # a whole network";

pub(crate) const COMPLETIONS: &str = "\
Examples:
  stagewire completions bash > ~/.local/share/bash-completion/completions/stagewire
  stagewire completions zsh > ~/.zfunc/_stagewire    # a folder in $fpath
  stagewire completions fish > ~/.config/fish/completions/stagewire.fish";

#[cfg(test)]
mod tests {
    use clap::{CommandFactory, Parser};

    use crate::args::Cli;

    /// The words of each `stagewire` in a help text, without redirections and remarks.
    fn examples_in(help: &str) -> Vec<Vec<String>> {
        let lines = help.lines().filter_map(|line| line.strip_prefix("  ")?.split("  ").next());
        let stages = lines.flat_map(|line| line.split(" | "));
        stages
            .filter(|stage| stage.starts_with("stagewire "))
            .map(|stage| shlex::split(stage.split(" > ").next().unwrap()).unwrap())
            .collect()
    }

    fn check(command: &clap::Command, path: &[&str]) {
        let path = [path, &[command.get_name()]].concat();
        let help = command.get_after_help().map(ToString::to_string).unwrap_or_default();
        let examples = examples_in(&help);
        let is_its_own = |words: &Vec<String>| words.iter().take(path.len()).eq(&path);
        assert!(examples.iter().any(is_its_own), "{path:?} has no example");
        for words in examples {
            Cli::try_parse_from(&words).unwrap_or_else(|error| panic!("{words:?}: {error}"));
        }
        command.get_subcommands().for_each(|subcommand| check(subcommand, &path));
    }

    #[test]
    fn every_command_has_examples_that_parse() {
        check(&Cli::command(), &[]);
    }
}
