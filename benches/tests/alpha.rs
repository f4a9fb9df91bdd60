//! The Alpha codec and the sign model take nothing from the heap.

use alpha_sign::plan::{Accounting, Planner};
use alpha_sign::sign::{Sign, SignOptions};
use alpha_sign::special::{Function, Special};
use alpha_sign::text::TextBuilder;
use alpha_sign::{Command, Form, Format, Label, Message, Target, TypeCode};
use stagewire_benches::heap;

#[global_allocator]
static ALLOCATOR: heap::Counting = heap::Counting;

#[test]
fn from_markup_to_a_sign_and_back_nothing_is_allocated() {
    let options = SignOptions::new(TypeCode::BETABRITE, 1);
    let mut memory = vec![0; options.storage_len()];
    let (dumped, usage) = heap::measure(|| {
        let (mut content, mut table, mut wire, mut reply) = ([0; 64], [0; 64], [0; 256], [0; 512]);
        let mut builder = TextBuilder::new(&mut content);
        builder.push_markup("{hold}{red}Café at {time}").unwrap();
        let write = Command::WriteText { label: Label::DEFAULT, text: builder.finish().unwrap() };
        let mut planner = Planner::new(&mut table);
        planner.add_command(&write).unwrap();
        let files = planner.finish(options.pool_len, Accounting::Manual).unwrap();
        let commands = [
            Special::MemoryConfig(files).into(),
            write,
            Command::ReadSpecial(Function::MEMORY_DUMP),
        ];
        let format = Format::DEFAULT.with_form(Form::TwoByte);
        let len =
            Message::new(&[Target::ALL], &commands).with_format(format).encode(&mut wire).unwrap();

        let (mut sign, mut input) = (Sign::new(&mut memory, options).unwrap(), &wire[..len]);
        while let (consumed, Some(_)) = sign.push(input) {
            input = &input[consumed..];
        }
        let view = sign.view();
        assert!(view.resolve(view.showing().unwrap().text).chars().eq("Café at 12:00 AM".chars()));
        let len = sign.read_reply(&mut reply);
        Message::parse(&reply[..len]).unwrap().commands().any(|command| command == write)
    });
    assert!(dumped);
    assert_eq!(usage.allocations, 0);
}
