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

# QEMU runs no boot firmware, so it is handed the card's kernel, initrd, device tree and command line. Its watchdog
# fires as soon as it is armed, so systemd is told of another, unless $watchdog is set.
power_on() {
    mcopy -n -i "$job/card.img@@4M" ::{kernel8.img,initrd.img,bcm2837-rpi-3-b.dtb,cmdline.txt} "$job/"
    # Bluetooth would take the port that the shell needs.
    fdtput --remove "$job/bcm2837-rpi-3-b.dtb" /soc/serial@7e201000/bluetooth
    [[ -p $job/keyboard ]] || mkfifo "$job/keyboard"
    : >"$job/console"
    local hooks="console=ttyAMA0 systemd.debug_shell=ttyAMA0 systemd.default_timeout_start_sec=600 cryptomgr.notests"
    [[ -n ${watchdog:-} ]] || hooks+=" systemd.watchdog_device=/dev/null"
    qemu-system-aarch64 -d unimp -D "$job/unimplemented" -M raspi3b -accel tcg -nic none -display none -no-reboot \
        -serial stdio -monitor "unix:$job/monitor,server,nowait" -drive "if=sd,format=raw,file=$job/card.img" \
        -kernel "$job/kernel8.img" -initrd "$job/initrd.img" -dtb "$job/bcm2837-rpi-3-b.dtb" \
        -append "$(<"$job/cmdline.txt") $hooks" <>"$job/keyboard" >>"$job/console" &
    emulator=$!
    await "the monitor" test -S "$job/monitor"
}

await_power_off() {
    local deadline=$((SECONDS + 600))
    while kill -0 "$emulator" 2>/dev/null; do
        ((SECONDS < deadline)) || fail "the board did not stop"
        sleep 0.5
    done
    cut_power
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
    echo "echo; echo begin-$mark; (${1//$'\n'/}) 2>&1 | cat; echo end-$mark=\${PIPESTATUS[0]}" >"$job/keyboard"
    await "'$1' ended" grep -aq "end-$mark=[0-9]" "$job/console"
    # The service's log shares the console.
    tr -d '\r' <"$job/console" | sed -n "/^begin-$mark\$/,/end-$mark=[0-9]/p" | sed '1d; $d; /limbic\[[0-9]*\]: /d'
    grep -aq "end-$mark=0" "$job/console"
}

# Reads a register of the BCM2835's GPIO block from outside the guest.
gpio_register() {
    echo "xp /1wx $((0x3f200000 + $1))" | socat - "UNIX-CONNECT:$job/monitor" | grep -aoP ': \K0x[0-9a-f]{8}'
}

# Whether a pin is an output at this level. One that nothing drives reads low too. Usage: pin_drives PIN LEVEL
pin_drives() {
    local functions levels
    functions=$(gpio_register $(($1 / 10 << 2))) && levels=$(gpio_register 0x34) &&
        (((functions >> $1 % 10 * 3 & 7) == 1 && (levels >> $1 & 1) == $2))
}

# A boot is slow, so a false claim does not end the run. Usage: expect CLAIM GUEST_COMMAND
failures=0
expect() {
    if guest "$2" >"$job/answer"; then
        echo "ok: $1"
    else
        echo "FAILED: $1: $(<"$job/answer")" >&2
        failures=$((failures + 1))
    fi
}

# Usage: observe CLAIM HOST_COMMAND...
observe() {
    await "$@"
    echo "ok: $1"
}

await_service() {
    await "readiness" guest "sleep 1; systemctl --quiet is-active limbic"
}

steps_learned() {
    guest "limbic status --json" >"$job/status" || fail "limbic status said: $(<"$job/status")"
    grep -aoP '"steps":\K[0-9]+' "$job/status" || fail "no steps in: $(<"$job/status")"
}

has_learned_something() {
    (($(steps_learned) > 40))
}

# Prints the steps that are certainly on the card. The second checkpoint from now was begun after the count.
steps_saved() {
    await "some learning" has_learned_something
    steps_learned
    for _ in 1 2; do
        guest "touch /run/counted"
        await "a checkpoint" guest "sleep 2; test /var/lib/limbic/state -nt /run/counted"
    done
}

# A step takes a second, so those that this run can have added do not count. Usage: expect_steps CLAIM SAVED
expect_steps() {
    local now age
    now=$(steps_learned)
    age=$(guest "echo \$((\$(date +%s) - \$(stat -c %Y /run/limbic/control)))")
    ((now - age >= $2 - 10)) || fail "not so that $1: $2 steps before, and $now after $age s"
    echo "ok: $1: $2 steps before, and $now after $age s"
}

# Copies files to the boot partition, as the card's owner would.
copy_to_card() {
    mcopy -o -s -i "$job/card.img@@4M" "$@" ::
}

# A copy of an image, set up with the test's configuration.
insert_card() {
    cp --sparse=always "$1" "$job/card.img"
    truncate --size 2G "$job/card.img"
    echo 0 >"$job/level"
    copy_to_card "$(dirname "${BASH_SOURCE[0]}")/limbic.toml" "$job/level"
}
