"""A Modbus unit 7 for ModbusTest. Usage: modbus_server.py tcp PORT | rtu PATH"""
import sys

from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.server import StartSerialServer, StartTcpServer
from pymodbus.transaction import ModbusRtuFramer

unit = ModbusSlaveContext(
    hr=ModbusSequentialDataBlock(0, [0xFFFE, 0x0001]),
    ir=ModbusSequentialDataBlock(0, [0, 0, 0x4366, 0x8000]),  # 230.5
    zero_mode=True,
)
context = ModbusServerContext(slaves={7: unit}, single=False)
if sys.argv[1] == "tcp":
    StartTcpServer(context=context, address=("127.0.0.1", int(sys.argv[2])), allow_reuse_address=True)
else:
    StartSerialServer(context=context, framer=ModbusRtuFramer, port=sys.argv[2], baudrate=9600)
