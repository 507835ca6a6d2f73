"""Modbus units for ModbusTest, served by pymodbus. Usage: modbus_server.py tcp PORT | rtu PATH

It prints the time of each request, in milliseconds. The meters' addresses are absolute, as their makers give them.
"""
import struct
import sys
import time

from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.server import StartSerialServer, StartTcpServer
from pymodbus.transaction import ModbusRtuFramer


class Unit(ModbusSlaveContext):
    def validate(self, function, address, count=1):
        print(time.monotonic() * 1000, flush=True)
        return super().validate(function, address, count)


def block(first, size, *entries):
    """An entry is an address, a struct format, and values."""
    data = bytearray(2 * size)
    for address, layout, *values in entries:
        struct.pack_into(">" + layout, data, 2 * (address - first), *values)
    return ModbusSequentialDataBlock(first, list(struct.unpack(f">{size}H", data)))


def unit(holding=None, inputs=None):
    return Unit(hr=holding or block(0, 1), ir=inputs or block(0, 1), zero_mode=True)


def sunspec(size, *entries):
    return unit(holding=block(40000, size, (40000, "4sHH", b"SunS", 1, 65), *entries, (39998 + size, "H", 0xFFFF)))


units = {
    # One phase: volts, amperes, W, VA, var and the power factor, then Hz and the totals.
    1: unit(inputs=block(0, 80, (0, "f8x" * 6, 230.1, 6.5, 1400, 1495, -525, 0.94), (0x46, "3f", 49.98, 12345.5, 678.25))),
    2: unit(inputs=block(0, 80, (0, "9f", 231, 232, 233, 1, 2, 3, 100, 200, 300), (0x34, "f4xf4x2f", 600, 700, -50, 0.86),
                         (0x46, "3f", 50.02, 12345.5, 678.25))),
    # SolarEdge: an inverter, a second common model, and a meter.
    3: sunspec(297, (40069, "HH", 103, 50), (0x9C8F, "3Hh", 2310, 2320, 2330, -1), (0x9C93, "hhHh", 6000, -1, 5002, -2),
               (0x9C97, "4h", 7, 2, -50, 0), (0x9C9D, "Ih", 12345500, 0), (0x9CA4, "hh", 6250, -1), (40121, "HH", 1, 65),
               (0x9CFC, "HH", 203, 105), (0x9CFF, "4h", 10, 20, 30, -1), (0x9D04, "3h", 2310, 2320, 2330),
               (0x9D0B, "3h", -1, 5002, -2), (0x9D0E, "5h", 60, 10, 20, 30, 1), (0x9D13, "h6xh", 700, 0),
               (0x9D18, "h6xh", -500, -1), (0x9D22, "I", 67825), (0x9D2A, "I", 1234550), (0x9D32, "h", 1)),
    # Fronius, in floats: an inverter, and a meter.
    4: sunspec(133, (40069, "HH", 113, 60), (40085, "7f", 231, 232, 233, 600, 50.02, 700, -50), (40101, "f", 12345500),
               (40107, "f", 625)),
    5: sunspec(197, (40069, "HH", 213, 124), (40073, "3f", 1, 2, 3), (40081, "3f", 231, 232, 233),
               (40095, "6f", 50.02, 600, 100, 200, 300, 700), (40113, "f", -50), (40129, "f", 678250), (40137, "f", 12345500)),
    7: unit(block(0, 12, (0, "HHQ", 0xFFFE, 1, 5_000_000_000), (6, "hxxh", 2301, -1), (9, "I", 0x80000000)),
            block(0, 4, (2, "f", 230.5))),
    # The pump of the walk-through.
    8: unit(block(0, 3, (0, "3h", 1185, 302, 64))),
    # A relay board. The last of its ten inputs is closed.
    9: Unit(co=ModbusSequentialDataBlock(0, [False] * 8), di=ModbusSequentialDataBlock(0, [False] * 9 + [True]),
            hr=block(0, 2, (1, "H", 0b1000)), ir=block(0, 1), zero_mode=True),
}
context = ModbusServerContext(slaves=units, single=False)
if sys.argv[1] == "tcp":
    StartTcpServer(context=context, address=("127.0.0.1", int(sys.argv[2])), allow_reuse_address=True)
else:
    StartSerialServer(context=context, framer=ModbusRtuFramer, port=sys.argv[2], baudrate=9600)
