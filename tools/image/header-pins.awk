# Reads a device tree as dtc prints it, and lists the header's pins that the kernel will take, each with its node.
BEGIN {
    split("input output ALT5 ALT4 ALT0 ALT1 ALT2 ALT3", functions)
    gpio = "//soc/gpio@7e200000"
}

$NF == "{" { node = node ($1 == "/" ? "" : "/") $1; nodes[node]; next }
$1 == "};" { sub("/[^/]*$", "", node); next }
{
    key = $1
    sub(/;$/, "", key)
    sub(/^[^=]*=?/, "")
    gsub(/\\0|[<>",;]/, " ")
    $1 = $1
    values[node, key] = $0
    if (key == "phandle") owners[$0] = node
    if (key ~ /^pinctrl-[0-9]+$|(^|-)gpios?$/) uses[node, key]
}

function number(hex,    n, i) {
    for (i = 3; i <= length(hex); i++) n = n * 16 + index("0123456789abcdef", substr(hex, i, 1)) - 1
    return n
}

function is_on(path) {
    while (path != "" && values[path, "status"] ~ /^(ok|okay|)$/) sub("/[^/]*$", "", path)
    return path == ""
}

function take(pin, user, how) {
    sub(".*/", "", user)
    if (pin + 0 <= 27) print "GPIO " pin ": " user " " how
}

# A group lists its pins by number, or by name in nodes of its own.
function take_group(group, user,    path, pins, modes, count, i) {
    for (path in nodes) {
        if (index(path "/", group "/") != 1) continue
        count = split(values[path, "brcm,function"], modes)
        for (i = split(values[path, "brcm,pins"], pins); i; i--)
            take(number(pins[i]), user, functions[number(modes[count > 1 ? i : 1]) + 1])
        for (i = split(values[path, "pins"], pins); i; i--)
            take(substr(pins[i], 5), user, toupper(values[path, "function"]))
    }
}

END {
    for (use in uses) {
        split(use, parts, SUBSEP)
        if (!is_on(parts[1])) continue
        count = split(values[use], cells)
        if (parts[2] ~ /^pinctrl/) {
            for (i = 1; i <= count; i++) take_group(owners[cells[i]], parts[1])
        } else if (index(parts[1], gpio "/") == 1) {
            # A hog names no controller.
            for (i = 1; i <= count; i += 2) take(number(cells[i]), parts[1], "hog")
        } else {
            for (i = 1; i <= count; i += 3) if (owners[cells[i]] == gpio) take(number(cells[i + 1]), parts[1], parts[2])
        }
    }
}
