//! Laser data. Network tests stay on loopback, and talk only to sockets that they opened or started themselves.

mod captures;
mod corpus;
mod decode;
mod files;
mod laser_dac;
mod live;
mod load;
mod tools;
mod wire;
mod wireshark;
