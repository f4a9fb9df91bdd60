//! The memory planner.

use alpha_sign::plan::{Accounting, PlanError, Planner};
use alpha_sign::special::{ColorDepth, FileEntry, Special};
use alpha_sign::{Command, Message};

use crate::support::{Bench, encode_to_all, frame, label, only_command, to_all, write_text};

#[test]
fn the_plan_of_table_52() {
    let mut buffer = [0; Planner::buffer_len(8)];
    let mut planner = Planner::new(&mut buffer);
    planner.add(FileEntry::text(label('A'), 256)).unwrap();
    planner.add(FileEntry::picture(label('m'), 7, 60, ColorDepth::MONOCHROME)).unwrap();
    planner.add(FileEntry { locked: false, ..FileEntry::string(label('l'), 10) }).unwrap();
    planner.add_counter_targets().unwrap();
    assert_eq!(planner.add(FileEntry::text(label('B'), 1)), Err(PlanError::BufferTooSmall));

    assert_eq!(planner.pool_needed(Accounting::Manual), 766 + 8 * 11);
    assert_eq!(planner.pool_needed(Accounting::Series4000), 766 + 8 * 11 + 2 + 7 * 2 * 8);
    assert_eq!(planner.pool_needed(Accounting::BetaBrite), 766 + 8 * 13 + 210);
    assert_eq!(
        planner.finish(854, Accounting::Manual).unwrap().as_bytes().unwrap(),
        b"AAU0100FF00mDU073C1000lBL000A00001AU0064FE002AU0064FE003AU0064FE004AU0064FE005AU0064FE00"
    );
}

#[test]
fn a_plan_from_commands_takes_them_on_a_sign() {
    let writes = frame(
        5,
        "Z00",
        &[b"AA\x14p\x10s", b"AB", b"Gs1234", b"Gs12", b"Ip01031", b"Ip02012\r1", b"A0x", b"E&1"],
    );
    let commands: Vec<Command<'_>> = Message::parse(&writes).unwrap().commands().collect();
    let mut buffer = [0; 64];
    let mut planner = Planner::new(&mut buffer);
    commands.iter().try_for_each(|command| planner.add_command(command)).unwrap();
    let files = planner.finish(1000, Accounting::Manual).unwrap();
    assert_eq!(files.as_bytes().unwrap(), b"AAU0004FF00BAU0001FF00sBL00040000pDU02032000");

    let mut bench = Bench::new();
    bench.push(&encode_to_all(&[Special::MemoryConfig(files).into()]).unwrap());
    bench.push(&writes);
    bench.expect(b"F*", b"E*@");
}

#[test]
fn a_plan_that_cannot_work_is_refused() {
    let plan = |command: Command<'_>, pool_len| {
        let mut buffer = [0; 64];
        let mut planner = Planner::new(&mut buffer);
        planner.add_command(&command)?;
        planner.finish(pool_len, Accounting::Manual).map(drop)
    };
    assert_eq!(plan(write_text('A', "four"), 15), Ok(()));
    assert_eq!(plan(write_text('A', "four"), 14), Err(PlanError::PoolTooSmall { needed: 15 }));
    assert_eq!(plan(write_text('A', "{string:A}"), 99), Err(PlanError::Missing(label('A'))));
    assert_eq!(plan(write_text('0', "{picture:~}"), 99), Err(PlanError::Missing(label('~'))));
    assert_eq!(
        plan(only_command(&to_all(&[b'G'; 128])), 999),
        Err(PlanError::Oversize(label('G')))
    );
    assert_eq!(plan(only_command(&to_all(b"Ip2001")), 999), Err(PlanError::Oversize(label('p'))));
    assert_eq!(plan(only_command(&to_all(b"G0")), 999), Err(PlanError::ReservedLabel));
}

#[test]
fn a_large_picture_gives_its_own_entry() {
    let bytes = to_all(b"M     LOGO000100032715\r");
    let Command::WritePicture(picture) = only_command(&bytes) else { panic!() };
    let entry = picture.large_entry().unwrap();
    assert_eq!(
        (entry.name.trimmed(), entry.rows, entry.columns, entry.depth),
        (&b"LOGO"[..], 1, 3, ColorDepth::EIGHT_COLOR)
    );
}
