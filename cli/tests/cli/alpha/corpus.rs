//! Every vector of the corpus, through `decode` and back through `encode`.

use serde_json::Value;

use super::{decode, encode};
use crate::support::{corpus, run_on};

#[test]
#[ignore = "needs STAGEWIRE_CORPUS"]
fn every_vector_comes_back_or_draws_a_fault() {
    let (mut same, mut mended, mut refused) = (0, 0, 0);
    for line in std::fs::read_to_string(corpus("alpha/vectors.jsonl")).unwrap().lines() {
        let vector: Value = serde_json::from_str(line).unwrap();
        let hex = vector["hex"].as_str().unwrap().replace(' ', "").to_lowercase();
        let is_flawed = vector.get("peer_bug").is_some() || vector["kind"] == "truncated capture";
        let decoded = run_on(&["decode", "-", "--hex", "--json"], hex.as_bytes());
        let first = &decoded.json_lines()[0];
        if decoded.status != 0 {
            assert!(is_flawed && decoded.status == 1 && first["error"].is_string(), "{line}");
            refused += 1;
            continue;
        }
        let again = encode(&decoded.stdout).exits(0).stdout;
        if again.iter().map(|byte| format!("{byte:02x}")).collect::<String>() == hex {
            same += 1;
        } else {
            assert!(first["departures"].is_array(), "{line}");
            assert_eq!(
                decode(&again).exits(0).json_lines()[0]["commands"],
                first["commands"],
                "{line}"
            );
            mended += 1;
        }
    }
    assert_eq!((same, mended, refused), (277, 3, 6));
}
