//! What holds for every format.

use crate::support::{path_in, run, run_on};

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
    run(&["decode", "no-such-file"]).exits(1).says("no-such-file: cannot open it");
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
        let star = crate::support::sample("star.ild");
        for args in [
            &["send", "idn", &star, "--to", address][..],
            &["scan", address],
            &["listen", "idn", "--seconds", "0", "--bind", address],
            &["send", "alpha", "Hello", "--sign", "Z01", "--tcp", address],
            &["listen", "alpha", "--seconds", "0", "--tcp", address],
        ] {
            assert_ne!(run(args).says("without leading zeros").status, 0);
        }
    }
}
