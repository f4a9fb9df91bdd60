//! What a show's manufacturer records take from the heap.

use stagewire_benches::heap::{Counting, measure};

#[global_allocator]
static HEAP: Counting = Counting;

/// Level 1 leaves out the condition that each record draws, whose number has its own limit.
#[test]
fn manufacturer_records_take_a_few_times_their_text() {
    const COUNT: usize = 100_000;
    let level = jascii::ReportingLevel::Required;
    for records in ["$A\r\n", "$$A\r\n", "$A\r\n$$B\r\n"] {
        let input = records.repeat(COUNT) + "ENDDATA\r\n";
        let input = input.as_bytes();
        let options = jascii::Options::new().with_reporting(level);
        let (from_jascii, first) = measure(|| jascii::Show::parse_with(input, options).0);
        let options = usitt_ascii::Options::new().with_reporting(level);
        let (from_usitt, second) = measure(|| usitt_ascii::Show::parse_with(input, options).0);
        for usage in [first, second] {
            assert!(usage.peak < 2 * input.len() as isize, "{records:?}: {usage:?}");
        }
        let kept = [
            from_jascii.manufacturer.first().map_or(&from_jascii.header, |block| &block.records),
            from_usitt.manufacturer.first().map_or(&from_usitt.header, |block| &block.records),
        ];
        assert_eq!(kept.map(|all| all.iter().count()), [COUNT * records.lines().count(); 2]);
    }
}
