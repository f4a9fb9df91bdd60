//! What other programs sent and saved.

use super::tools::{assert_rows, points_in, points_of, rows};
use super::wire::{Row, formula};
use crate::support::{corpus, run};

#[test]
#[ignore = "needs STAGEWIRE_CORPUS"]
fn every_point_of_the_captures_equals_the_formula() {
    for (name, samples, color_bits, intensity_bits) in [
        ("laserdac_wave_8", 7350, 8, 8),
        ("laserdac_frame_10", 7350, 16, 0),
        ("laserdac_wave_20", 7350, 16, 16),
        ("laserdac_hello", 20, 8, 8),
        ("idtfplayer_fragmented", 30_100, 8, 0),
    ] {
        let path = corpus(&format!("idn/{name}.pcap"));
        assert_rows(&points_in(&path), &formula(0..samples, color_bits, intensity_bits));
        let lines = run(&["decode", &path, "--json"]).exits(0).json_lines();
        assert_eq!(
            lines.iter().filter_map(|line| line["samples"].as_u64()).sum::<u64>(),
            samples as u64
        );
        let listing = run(&["decode", &path]).exits(0);
        assert!(
            listing.text().ends_with(&format!(" {samples} points\n"))
                && !listing.stderr.contains("missing")
        );
    }
}

#[test]
#[ignore = "needs STAGEWIRE_CORPUS"]
fn discovery_between_two_other_programs_is_understood() {
    let lines =
        run(&["decode", &corpus("idn/laserdac_hello.pcap"), "--json"]).exits(0).json_lines();
    let commands: Vec<_> = lines.iter().map(|line| line["command"].as_str().unwrap()).collect();
    let expected = "scan scan_reply service_map_request service_map ping ping_reply message acknowledge message close acknowledge";
    assert_eq!(commands.join(" "), expected);
    assert_eq!(
        (&lines[1]["name"], &lines[3]["services"][0]["name"]),
        (&"LoopbackRx".into(), &"Laser1".into())
    );
}

#[test]
#[ignore = "needs STAGEWIRE_CORPUS"]
fn the_test_pattern_converts_as_idtfplayer_sends_it() {
    let shape = |rows: Vec<Row>| {
        rows.into_iter().map(|[x, y, r, g, b, _]| (x, y, r + g + b == 0)).collect::<Vec<_>>()
    };
    let sent = shape(points_in(&corpus("idn/idtfplayer_ildatest.pcap")));
    assert_eq!((sent.len(), sent.iter().filter(|(.., is_dark)| *is_dark).count()), (1191, 467));
    let file = corpus("ild/f0_ildatest.ild");
    assert!(shape(points_in(&file)) == sent);
    assert!(
        shape(rows(&points_of(&run(&["convert", &file, "-", "--to", "idn"]).exits(0).stdout)))
            == sent
    );
}

#[test]
#[ignore = "needs STAGEWIRE_CORPUS"]
fn every_ilda_file_is_read_converted_and_drawn() {
    for (name, status, points, dark_starts_added, diagnostic) in [
        ("f0_quadsqwv", 0, 256, 1, ""),
        ("f1_font_simple_vector", 0, 624, 0, "beyond the palette"),
        ("f1_lase_title", 0, 1049, 0, "no end header"),
        ("f012_3_formatt", 1, 1213, 0, "offset 10346: unknown ILDA format 3"),
    ] {
        let path = corpus(&format!("ild/{name}.ild"));
        assert_eq!(
            rows(&run(&["decode", &path, "--points"]).exits(status).says(diagnostic)).len(),
            points
        );
        let stream = run(&["convert", &path, "-", "--to", "idn"]).exits(status).stdout;
        assert_eq!(rows(&points_of(&stream).exits(0)).len(), points + dark_starts_added, "{name}");
        assert!(run(&["render", &path, "-o", "-"]).exits(0).text().contains("<path stroke"));
    }
}
