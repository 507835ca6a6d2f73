# shellcheck shell=bash
# An emulated Pi 3 that boots $job/card.img, with a root shell on its serial port. It has no network.
: "${job:?}"
emulator='' commands=0

fail() {
    echo "FAILED: $*. The console ended with:" >&2
    tail -n 60 "$job/console" >&2
    exit 1
}

# Repeats a command until it succeeds. Usage: await WHAT COMMAND...
await() {
    local deadline=$((SECONDS + 600))
    until "${@:2}"; do
        kill -0 "$emulator" 2>/dev/null || fail "the board stopped before $1"
        ((SECONDS < deadline)) || fail "timed out waiting for $1"
        sleep 0.5
    done
}

# QEMU runs no boot firmware, so it is handed the card's kernel, initrd, device tree and command line.
power_on() {
    mcopy -n -i "$job/card.img@@4M" ::{kernel8.img,initrd.img,bcm2837-rpi-3-b.dtb,cmdline.txt} "$job/"
    # Bluetooth would take the port that the shell needs.
    fdtput --remove "$job/bcm2837-rpi-3-b.dtb" /soc/serial@7e201000/bluetooth
    [[ -p $job/keyboard ]] || mkfifo "$job/keyboard"
    : >"$job/console"
    local hooks="console=ttyAMA0 systemd.debug_shell=ttyAMA0 systemd.default_timeout_start_sec=600 cryptomgr.notests"
    qemu-system-aarch64 -M raspi3b -accel tcg -nic none -display none -no-reboot \
        -serial stdio -monitor "unix:$job/monitor,server,nowait" -drive "if=sd,format=raw,file=$job/card.img" \
        -kernel "$job/kernel8.img" -initrd "$job/initrd.img" -dtb "$job/bcm2837-rpi-3-b.dtb" \
        -append "$(<"$job/cmdline.txt") $hooks" <>"$job/keyboard" >>"$job/console" &
    emulator=$!
    await "the monitor" test -S "$job/monitor"
}

cut_power() {
    [[ -n $emulator ]] || return 0
    kill -KILL "$emulator" 2>/dev/null || true
    wait "$emulator" 2>/dev/null || true
    rm -f "$job/monitor"
    emulator=''
}

# Runs a command in the guest, prints its output, and returns its status.
guest() {
    local mark=$((++commands)).$RANDOM
    echo "echo; echo begin-$mark; ($1) 2>&1 | cat; echo end-$mark=\${PIPESTATUS[0]}" >"$job/keyboard"
    await "'$1' ended" grep -aq "end-$mark=[0-9]" "$job/console"
    # The service's log shares the console.
    tr -d '\r' <"$job/console" | sed -n "/^begin-$mark\$/,/end-$mark=[0-9]/p" | sed '1d; $d; /limbic\[[0-9]*\]: /d'
    grep -aq "end-$mark=0" "$job/console"
}

# Reads a register of the BCM2835's GPIO block from outside the guest.
gpio_register() {
    echo "xp /1wx $((0x3f200000 + $1))" | socat - "UNIX-CONNECT:$job/monitor" | grep -aoP ': \K0x[0-9a-f]{8}'
}

# Usage: pin_at LEVEL, or pin_drives LEVEL, which also needs GPIO 17 to be an output.
pin_at() {
    local levels
    levels=$(gpio_register 0x34) && (((levels >> 17 & 1) == $1))
}

pin_drives() {
    local functions
    functions=$(gpio_register 0x04) && (((functions >> 21 & 7) == 1)) && pin_at "$1"
}
