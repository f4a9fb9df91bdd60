//! A projector that scans can find on loopback. It prints what it would draw, for as many seconds as you give.

use std::net::{Ipv4Addr, UdpSocket};
use std::time::{Duration, Instant};

use idn_stream::hello::{
    Device, DeviceEvent, DeviceOptions, Entry, Link, Name, PORT, Receiver, ReceiverEvent,
    ServiceMap, ServiceType, UnitId,
};
use idn_stream::{Channel, Consumer};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let seconds = std::env::args().nth(1).map_or(Ok(10), |text| text.parse())?;
    let services = [Entry::service(1, ServiceType::LASER, Name::new("Graphics")?).as_default()];
    let options =
        DeviceOptions::new(UnitId::from_mac([2, 0, 0, 0, 0, 1]), Name::new("Stage left")?)
            .with_services(ServiceMap::new(&services)?);
    let consumer = Consumer::new([Channel::new(); 2], [0; 65_536]);
    let mut receiver = Receiver::new(Device::new(options, [Link::FREE]), [consumer]);

    let socket = UdpSocket::bind((Ipv4Addr::LOCALHOST, PORT))?;
    socket.set_read_timeout(Some(Duration::from_millis(20)))?;
    let (local, start) = (socket.local_addr()?, Instant::now());
    let (mut buffer, mut reply) = (vec![0; 65_536], vec![0; 65_536]);
    while start.elapsed().as_secs() < seconds {
        // An empty datagram only lets time pass, which is how a silent link goes dark.
        let (len, from) = socket.recv_from(&mut buffer).unwrap_or((0, local));
        let (mut datagram, now) = (&buffer[..len], start.elapsed().as_micros() as u64);
        while let (consumed, Some(event)) = receiver.push(from, datagram, now) {
            match event {
                ReceiverEvent::Outcome { outcome, .. } => {
                    if let Some(samples) = outcome.samples() {
                        println!("channel {}: {} samples", outcome.channel.get(), samples.len());
                    }
                    if outcome.closed {
                        println!("channel {}: dark", outcome.channel.get());
                    }
                }
                ReceiverEvent::Device(DeviceEvent::Reply { to, packet }) => {
                    let len = packet.encode(&mut reply)?;
                    socket.send_to(&reply[..len], to)?;
                }
                _ => {}
            }
            datagram = &datagram[consumed..];
        }
    }
    Ok(())
}
