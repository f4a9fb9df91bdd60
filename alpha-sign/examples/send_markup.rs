//! Writes a message in markup to standard output, with the pauses that a sign needs.
//!
//! ```text
//! stty -F /dev/ttyUSB0 9600 raw cs8 -parenb -cstopb
//! cargo run --example send_markup -- '{hold}{red}Doors {flash}open' > /dev/ttyUSB0
//! ```

use std::io::Write;
use std::time::Duration;

use alpha_sign::link::{DEFAULT_BAUD_RATE, Link};
use alpha_sign::special::{Special, TimeFormat};
use alpha_sign::text::TextBuf;
use alpha_sign::{Command, Label, Message, Target};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let markup = std::env::args().nth(1).ok_or("usage: send_markup MARKUP")?;
    let text = TextBuf::from_markup(&markup)?;
    let commands = [
        Special::TimeFormat(TimeFormat::TWENTY_FOUR_HOUR).into(),
        Command::WriteText { label: Label::DEFAULT, text: text.as_text() },
    ];
    let message = Message::new(&[Target::ALL], &commands);
    let bytes = message.to_vec()?;

    let character_time =
        Duration::from_secs(Link::EightBit.character_bits().into()) / DEFAULT_BAUD_RATE;
    let (mut port, mut sent) = (std::io::stdout().lock(), 0);
    for pause in message.pauses() {
        let part = &bytes[sent..pause.offset];
        port.write_all(part)?;
        port.flush()?;
        // The pause starts only when the bytes have left the port.
        std::thread::sleep(
            character_time * u32::try_from(part.len())?
                + Duration::from_millis(pause.millis.into()),
        );
        sent = pause.offset;
    }
    port.write_all(&bytes[sent..])?;
    Ok(port.flush()?)
}
