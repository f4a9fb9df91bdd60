//! Every kernel equals the plain reference, for any dictionary that parses.
#![no_main]

#[path = "../../idn-stream/tests/stream/reference.rs"]
mod reference;

use arbitrary::{Arbitrary, Unstructured};
use idn_stream::{ArbitraryTags, Dictionary, MAX_CONFIG_LEN};
use libfuzzer_sys::fuzz_target;

/// The samples get an allocation of their own, so that the sanitizer sees a read past either end.
fn check(dictionary: Dictionary<'_>, data: &[u8]) {
    let count = (data.len() / dictionary.stride()).min(70);
    reference::check_kernels(dictionary, &Box::<[u8]>::from(&data[..count * dictionary.stride()]));
}

fuzz_target!(|data: &[u8]| {
    let [words, rest @ ..] = data else { return };
    if let Some((config, samples)) = rest.split_at_checked(4 * usize::from(*words))
        && let Ok(dictionary) = Dictionary::parse(config)
    {
        return check(dictionary, samples);
    }
    if let Ok(ArbitraryTags(tags)) = ArbitraryTags::arbitrary(&mut Unstructured::new(rest)) {
        check(Dictionary::build(&tags, &mut [0; MAX_CONFIG_LEN]).unwrap(), data);
    }
});
