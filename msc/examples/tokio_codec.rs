//! MSC under tokio-util's codec, with the `bytes` feature. A pipe in memory stands in for a serial
//! port or a socket.
//!
//! Run it with `cargo run -p midi-show-control --example tokio_codec --features bytes`.

use std::error::Error;
use std::io;

use bytes::{Bytes, BytesMut};
use futures_util::{SinkExt, StreamExt};
use msc::{Command, Cue, DeviceId, Format, Message};
use tokio::io::{AsyncWriteExt, DuplexStream};
use tokio_util::codec::{Decoder, Encoder, FramedRead, FramedWrite};

#[derive(Default)]
struct MscCodec {
    decoder: msc::Decoder,
}

impl Decoder for MscCodec {
    /// A damaged message is an item: as the codec's error, it would end the stream.
    type Item = Result<Bytes, msc::Error>;
    type Error = io::Error;

    fn decode(&mut self, input: &mut BytesMut) -> io::Result<Option<Self::Item>> {
        Ok(self.decoder.split_frame(input))
    }

    fn decode_eof(&mut self, input: &mut BytesMut) -> io::Result<Option<Self::Item>> {
        Ok(self.decoder.split_frame_eof(input))
    }
}

impl Encoder<Message<'_>> for MscCodec {
    type Error = io::Error;

    fn encode(&mut self, message: Message<'_>, out: &mut BytesMut) -> io::Result<()> {
        message.encode_to(out).map(drop).map_err(io::Error::other)
    }
}

async fn controller(line: DuplexStream) -> Result<(), Box<dyn Error + Send + Sync>> {
    let to_all = |command| Message::new(DeviceId::ALL_CALL, Format::LIGHTING, command);
    let mut sink = FramedWrite::new(line, MscCodec::default());
    sink.send(to_all(Command::Go(Cue::new("5.4")?.in_list("99")?))).await?;
    sink.send(to_all(Command::Stop(Cue::NONE))).await?;
    // The line goes dead in the middle of GO 123.
    sink.into_inner().write_all(b"\xF0\x7F\x7F\x02\x01\x0112").await?;
    Ok(())
}

fn exchange() -> Result<Vec<String>, Box<dyn Error + Send + Sync>> {
    tokio::runtime::Builder::new_current_thread().build()?.block_on(async {
        // So small a pipe cuts every message into pieces.
        let (near, far) = tokio::io::duplex(5);
        let sender = tokio::spawn(controller(near));
        let mut frames = FramedRead::new(far, MscCodec::default());
        let mut log = Vec::new();
        while let Some(item) = frames.next().await {
            log.push(match item? {
                Ok(frame) => Message::parse(&frame)?.command().to_string(),
                Err(fault) => format!("ignored: {fault}"),
            });
        }
        sender.await??;
        Ok(log)
    })
}

fn main() -> Result<(), Box<dyn Error + Send + Sync>> {
    for line in exchange()? {
        println!("{line}");
    }
    Ok(())
}

#[test]
fn whole_messages_arrive_and_the_cut_one_does_not() {
    let expected =
        ["GO 5.4 list 99", "STOP", "ignored: the message is not closed by F7 (offset 20)"];
    assert_eq!(exchange().unwrap(), expected);
}
