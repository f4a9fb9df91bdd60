"""IDN-Hello datagrams, which carry channel messages over UDP and find devices. You own the socket."""

from dataclasses import KW_ONLY, dataclass, field
from typing import Final

from .._errors import DecodeError, check, result, written
from .._native import Buffer, CData, copy, ffi, lib, pin, strict_flag
from .._structs import array_of, load, store
from ._codes import AcknowledgeResult, ServiceType, UnitStatus
from ._codes import HelloCommand as Command
from ._codes import HelloDeparture as Departure

__all__ = [
    "PORT",
    "Acknowledge",
    "AcknowledgeResult",
    "Command",
    "Departure",
    "Groups",
    "Packet",
    "Service",
    "ServiceType",
    "Unit",
    "UnitStatus",
    "encode",
    "parse",
]

PORT: Final[int] = lib.STW_IDN_HELLO_PORT
"""The UDP port that devices listen on."""


@dataclass(frozen=True)
class Unit:
    """The body of a scan reply. `id` is a length, a category, the identifier, then zeros."""

    name: str
    id: bytes
    status: UnitStatus = UnitStatus.REALTIME
    version: int = 1


@dataclass(frozen=True)
class Service:
    """An entry of a service map. A relay has ID 0."""

    service_id: int
    service_type: ServiceType
    name: str
    flags: int = 0
    relay: int = 0


@dataclass(frozen=True, kw_only=True)
class Groups:
    """The body of a group request or reply. Bit n of `mask` lets group n stream."""

    operation: int = 0
    result: int = 0
    mask: int = 0
    auth_code: str = field(default="", repr=False)


@dataclass(frozen=True)
class Acknowledge:
    """The body of an acknowledge. The events and the status are the draft's bits; `latency` is microseconds."""

    result: AcknowledgeResult
    _: KW_ONLY
    input_events: int = 0
    pipeline_events: int = 0
    status: int = 0
    link_quality: int = 0
    latency: int = 0
    is_short: bool = False


@dataclass(frozen=True)
class Packet:
    """One datagram. Its command says which body it has; that of `MESSAGE` is a channel message in `payload`."""

    command: Command
    sequence: int = 0
    payload: bytes = b""
    _: KW_ONLY
    group: int = 0
    unit: Unit | None = None
    services: tuple[Service, ...] = ()
    groups: Groups | None = None
    acknowledge: Acknowledge | None = None
    departures: Departure = field(default=Departure.NONE, compare=False)


def parse(data: Buffer, *, strict: bool = False) -> Packet:
    """Reads one whole datagram."""
    array, packet = pin(data), ffi.new("stw_idn_hello_packet_t *")
    check(lib.stw_idn_hello_parse(array, len(array), strict_flag(strict), packet), DecodeError, packet.error_offset)
    command = Command(packet.command)
    return Packet(
        command,
        packet.sequence,
        copy(packet.payload, packet.payload_len),
        group=packet.group,
        unit=load(Unit, packet.unit) if command == Command.SCAN_REPLY else None,
        services=_services(ffi.addressof(packet.service_map)),
        groups=load(Groups, packet.groups) if command in (Command.GROUP_REQUEST, Command.GROUP_REPLY) else None,
        acknowledge=load(Acknowledge, packet.acknowledge) if command == Command.ACKNOWLEDGE else None,
        departures=Departure(packet.departures),
    )


def _services(table: CData) -> tuple[Service, ...]:
    return tuple(
        load(Service, result("stw_idn_hello_entry_t", lib.stw_idn_hello_service_map_get, table, index))
        for index in range(table.relay_count + table.service_count)
    )


def encode(packet: Packet) -> bytes:
    """Writes one datagram."""
    struct = ffi.new("stw_idn_hello_packet_t *")
    struct.command, struct.group, struct.sequence = packet.command, packet.group, packet.sequence
    payload = pin(packet.payload)
    struct.payload, struct.payload_len = payload, len(payload)
    relays = [entry for entry in packet.services if entry.service_id == 0]
    services = [entry for entry in packet.services if entry.service_id != 0]
    entries = array_of("stw_idn_hello_entry_t", relays + services)
    struct.service_map = {"entries": entries, "relay_count": len(relays), "service_count": len(services)}
    for name in ("unit", "groups", "acknowledge"):
        if body := getattr(packet, name):
            store(body, getattr(struct, name))
    return written(lib.stw_idn_hello_encode, struct)
