"""Ill-behaved Modbus units for ModbusTest. Usage: modbus_mock.py tcp PORT | curt PORT | rtu PATH | echo PATH

A register holds 1000 times its unit, plus its address. Unit 1 always answers, unit 2 is at times 0.45 s late or silent,
unit 4 is answered by another, and the rest are dead. A curt server hangs up after unit 1 has answered.
For each request it prints the unit, and the milliseconds since its last prompt answer.
"""
import itertools
import os
import queue
import socketserver
import struct
import sys
import threading
import time

asked = itertools.count(1)
slow_answers = queue.Queue()
answered = 0.0


def send_in_order():
    while True:
        due, send, frame = slow_answers.get()
        time.sleep(max(0, due - time.monotonic()))
        try:
            send(frame)
        except OSError:
            pass


def serve(request, wrap, send):
    global answered
    unit, function, address, count = struct.unpack(">BBHH", request)
    print(unit, (time.monotonic() - answered) * 1000, flush=True)
    values = [(1000 * unit + address + word) * (function == 3) for word in range(count)]
    frame = wrap(struct.pack(f">BBB{count}H", unit, function, 2 * count, *values))
    if unit == 1:
        answered = time.monotonic()
        send(frame)
    elif unit == 4:
        send(wrap(struct.pack(">BBBH", 9, function, 2, 7777)))
    elif unit == 2 and (turn := next(asked)) % 11:
        slow_answers.put((time.monotonic() + (0.02 if turn % 7 else 0.45), send, frame))


def with_crc(frame):
    crc = 0xFFFF
    for byte in frame:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ 0xA001 * (crc & 1)
    return frame + struct.pack("<H", crc)


class Connection(socketserver.StreamRequestHandler):
    def handle(self):
        while len(request := self.rfile.read(12)) == 12:
            serve(request[6:], lambda frame: request[:4] + struct.pack(">H", len(frame)) + frame, self.request.sendall)
            if sys.argv[1] == "curt" and request[6] == 1:
                return


threading.Thread(target=send_in_order, daemon=True).start()
if sys.argv[1] in ("tcp", "curt"):
    socketserver.ThreadingTCPServer.allow_reuse_address = True
    socketserver.ThreadingTCPServer(("127.0.0.1", int(sys.argv[2])), Connection).serve_forever()
port = os.open(sys.argv[2], os.O_RDWR | os.O_NOCTTY)
with os.fdopen(port, "rb") as line:
    while len(request := line.read(8)) == 8:
        if sys.argv[1] == "echo":
            os.write(port, request)
        if request == with_crc(request[:6]):
            serve(request[:6], with_crc, lambda frame: os.write(port, frame))
