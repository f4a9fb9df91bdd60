//! What holds for every format.

use crate::support::{path_in, run, run_on, sample};

#[test]
fn wrong_usage_exits_with_2() {
    run(&["decode"]).exits(2);
    run(&["decode", "-", "--as", "dmx"]).exits(2);
    run(&["decode", "-", "--json", "--points"]).exits(2);
}

#[test]
fn a_file_of_the_wrong_kind_is_named() {
    run_on(&["decode", "-"], b"").exits(1).says("empty");
    run_on(&["decode", "-", "--as", "usitt"], b"PK\x03\x04rest").exits(1).says("zip");
    run_on(&["decode", "-"], b"SHOW\x03\x05\x11\x12\x13").exits(1).says("binary data");
    run_on(&["decode", "-"], b"Dear all,\nthe get-in is at nine.\n")
        .exits(1)
        .says("neither a show nor hex");
    run_on(&["decode", "-"], b"\x1B[32mF0 7F\x1B[0m\n").exits(1).says("colour codes");
    run(&["decode", &sample("foyer.jsonl")]).exits(1).says("this is JSON");
    run(&["decode", "no-such-file"]).exits(1).says("no-such-file: cannot open it");
    run(&["decode", &sample("")]).exits(1).says("it is a folder");
    run(&["render", &sample("star.ild"), "-o", &sample("")]).exits(1).says("it is a folder");
    run(&[&sample("star.ild")]).exits(2).says("stagewire decode FILE");
}

#[test]
fn a_format_that_contradicts_the_content_is_questioned() {
    run(&["decode", &sample("lighthouse.txt"), "--as", "usitt"]).says("looks like a JASCII show");
    run(&["decode", &sample("cues.syx"), "--as", "idn"])
        .exits(1)
        .says("looks like MIDI Show Control");
    assert_eq!(run(&["decode", &sample("star.ild"), "--as", "ILD"]).exits(0).stderr, "");
}

#[test]
fn a_flag_of_another_format_is_refused() {
    let [show, star, cues, sign] =
        ["harbour.asc", "star.ild", "cues.syx", "foyer.jsonl"].map(sample);
    for (args, diagnostic) in [
        (
            &["decode", &show, "--channel", "3"][..],
            "--channel is for laser data, and this is a USITT",
        ),
        (&["decode", &star, "--max-channel", "3"], "--max-channel is for a show"),
        (&["decode", &star, "--channel", "3"], "--channel chooses what to read from a capture"),
        (&["render", &star, "-o", "-", "--sender", "::1"], "--sender chooses"),
        (&["convert", &star, "-", "--to", "idn", "--port", "9"], "--port chooses"),
        (&["decode", &cues, "--seven-bit"], "--seven-bit is for Alpha"),
        (&["decode", &sample("cues.mid"), "--framing", "usb"], "leave out --framing"),
        (&["encode", &sign, "--as", "alpha", "--framing", "midi"], "--framing is for MIDI Show"),
        (&["convert", &show, "-", "--to", "usitt", "--fps", "30"], "--fps is for laser data"),
        (&["convert", &star, "-", "--to", "ild", "--pcap"], "--pcap goes with --to idn"),
        (&["render", &show, "-o", "-", "--channel", "3"], "--channel is for laser data"),
    ] {
        assert_eq!(run(args).exits(2).says(diagnostic).text(), "");
    }
    run(&["decode", &cues, &show, "--explain", "eos"]).exits(0);
}

#[test]
fn an_output_whose_name_misleads_draws_a_warning() {
    let (folder, star) = (tempfile::tempdir().unwrap(), sample("star.ild"));
    let [png, ild, capture] = ["a.png", "a.ILD", "a.pcapng"].map(|name| path_in(&folder, name));
    run(&["render", &star, "-o", &png]).exits(0).says("the picture is SVG");
    run(&["convert", &star, &ild, "--to", "idn"]).exits(0).says("give --to ild");
    run(&["convert", &star, &capture, "--to", "ild"]).exits(0).says("give --to idn");
    assert_eq!(run(&["convert", &star, &capture, "--to", "idn"]).exits(0).stderr, "");
    assert_eq!(run(&["decode", &capture, "--json"]).json_lines()[0]["packet"], 1);
}

#[test]
fn the_input_is_never_the_output() {
    let folder = tempfile::tempdir().unwrap();
    let (file, same_file) = (path_in(&folder, "show.asc"), path_in(&folder, "./show.asc"));
    std::fs::write(&file, "CUE 1\r\n").unwrap();
    run(&["convert", &file, &same_file, "--to", "usitt"]).exits(2).says("would replace the input");
    run(&["render", &file, "-o", &same_file]).exits(2).says("would replace the input");
    assert_eq!(std::fs::read(&file).unwrap(), b"CUE 1\r\n");
}

#[test]
fn completions_know_the_commands() {
    assert!(run(&["completions", "bash"]).exits(0).text().contains("--points"));
}

/// The system's resolver would take each of these for loopback, by reading it as octal or by filling it up.
#[test]
fn an_address_that_could_be_misread_is_refused_by_every_command() {
    for address in ["127.000.000.001:9", "127.1:9"] {
        let star = sample("star.ild");
        for args in [
            &["send", "idn", &star, "--udp", address][..],
            &["scan", address],
            &["listen", "idn", "--seconds", "0", "--udp", address],
            &["send", "alpha", "Hello", "--sign", "Z01", "--tcp", address],
            &["listen", "alpha", "--seconds", "0", "--tcp", address],
        ] {
            run(args).exits(2).says("without leading zeros");
        }
    }
}
