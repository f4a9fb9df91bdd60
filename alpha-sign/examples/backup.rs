//! Plans and writes the files of a modelled sign, then copies them to a second one through a memory dump.

use alpha_sign::plan::{Accounting, Planner};
use alpha_sign::sign::{Sign, SignOptions};
use alpha_sign::special::{FileEntry, Function, Special};
use alpha_sign::text::TextBuf;
use alpha_sign::{Command, Format, Label, Message, Target, TypeCode};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let options = SignOptions::new(TypeCode::SIGN_4120C, 1);
    let mut foyer = Sign::new(vec![0; options.storage_len()], options)?;
    let mut spare = Sign::new(vec![0; options.storage_len()], options)?;

    let seats = Label::new(b's').ok_or("not a label")?;
    let (notice, count) =
        (TextBuf::from_markup("{hold}Seats left: {string:s}")?, TextBuf::from_markup("42")?);
    let write_notice = Command::WriteText { label: Label::DEFAULT, text: notice.as_text() };
    let write_count = Command::WriteString { label: seats, text: count.as_text() };

    let mut table = [0; Planner::buffer_len(2)];
    let mut planner = Planner::new(&mut table);
    planner.add_command(&write_notice)?;
    planner.add(FileEntry::string(seats, 8))?;
    let files = planner.finish(options.pool_len, Accounting::Series4000)?;

    let commands = [
        Special::MemoryConfig(files).into(),
        write_notice,
        write_count,
        Command::ReadSpecial(Function::MEMORY_DUMP),
    ];
    let dump = foyer.exchange(&Message::new(&[Target::ALL], &commands).to_vec()?);

    let restore = Message::parse(&dump)?.with_targets(&[Target::ALL]).with_format(Format::DEFAULT);
    spare.exchange(&restore.to_vec()?);

    let view = spare.view();
    let showing = view.showing().ok_or("the spare sign is dark")?;
    println!("{}", view.resolve(showing.text).chars().collect::<String>());
    Ok(())
}
