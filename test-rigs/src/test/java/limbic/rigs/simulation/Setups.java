package limbic.rigs.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Makes up configurations, and edits to them. */
final class Setups {
    private static final double NONE = Double.POSITIVE_INFINITY;

    /** A serial line or a blinking lamp takes several turns a second, which days of life would make slow. */
    private static final long BUSY_PERIOD = 10_000;

    /** A contact takes 50 turns a second. */
    private static final long CONTACT_PERIOD = 1000;

    private final Dice dice;
    private final long period;

    Setups(Dice dice, long period) {
        this.dice = dice;
        this.period = period;
    }

    Setup any() {
        List<Setup.Sensor> sensors = new ArrayList<>();
        for (int s = dice.from(1, 3); s > 0; s--) {
            sensors.add(dice.oneIn(2) ? counter(sensors.size()) : value(sensors.size()));
        }
        if (sensors.size() > 1 && dice.oneIn(3)) {
            sensors.add(new Setup.Sensor("sum", Setup.Kind.SUM, "", "", 0, 0, 1, 0, NONE));
        }
        List<Setup.Output> outputs =
                IntStream.range(0, dice.from(1, 3)).mapToObj(this::output).toList();
        return new Setup(
                period,
                sensors,
                IntStream.range(0, sensors.size()).mapToObj(this::forecast).toList(),
                IntStream.range(0, dice.from(1, 5))
                        .mapToObj(a -> alarm("a" + a, trigger(sensors, outputs), outputs))
                        .toList(),
                outputs);
    }

    /** One sensor under an anomaly alarm, for a life of weeks. */
    Setup seasonal() {
        Setup.Trigger anomaly = new Setup.Trigger("anomaly", 0, -NONE, NONE, 0, dice.of(1, 2) * 86_400_000);
        List<Setup.Output> outputs = List.of(output(0));
        return new Setup(
                period,
                List.of(new Setup.Sensor(
                        "s0",
                        Setup.Kind.VALUE,
                        "type = 'ads1115'",
                        "channel = 0, scale = 5000",
                        1,
                        3 * period,
                        1,
                        0,
                        NONE)),
                List.of(),
                List.of(alarm("a0", anomaly, outputs)),
                outputs);
    }

    /** Another forecast of one sensor, or other limits and delays for one alarm. */
    Setup edit(Setup setup) {
        List<Setup.Forecast> forecasts = new ArrayList<>(setup.forecasts());
        List<Setup.Alarm> alarms = new ArrayList<>(setup.alarms());
        int a = dice.from(0, alarms.size() - 1);
        Setup.Trigger old = alarms.get(a).trigger();
        if (old.type().equals("forecast") || dice.oneIn(3)) {
            forecasts.set(old.sensor(), forecast(old.sensor()));
        } else {
            alarms.set(a, alarm("a" + a, trigger(old.type(), old.sensor(), setup.outputs()), setup.outputs()));
        }
        return new Setup(period, setup.sensors(), forecasts, alarms, setup.outputs());
    }

    private Setup.Sensor value(int place) {
        String poll = ", poll_period = '" + Math.max(period, 1000) + "ms'";
        String port = ", port = '/dev/ttyUSB" + place + "'";
        String ads = "channel = 1, scale = 5000, offset = -8000";
        String mcp = "channel = 2, scale = 6000, offset = -8000";
        int kinds = period <= CONTACT_PERIOD ? 14 : period <= BUSY_PERIOD ? 12 : 9;
        return switch (dice.from(1, kinds) - 1) {
            case 0 -> value(place, "'ads1115', address = " + (0x48 + place), ads, 0.7);
            case 1 -> value(place, "'ads1015', address = " + (0x48 + place), ads, 10);
            case 2 -> value(place, "'mcp3208', bus = " + place, mcp, 5);
            case 3 -> value(place, "'mcp3008', bus = " + place, mcp, 20);
            case 4 ->
                value(
                        place,
                        "'modbus-tcp', host = 'meter" + place + "'" + poll,
                        "address = 4, format = 'float32'",
                        0.01);
            case 5 -> value(place, "'modbus-rtu'" + port + poll, "address = 0", 1);
            case 6 -> value(place, "'files'" + poll, "path = '/sys/value" + place + "'", 0.01);
            case 7 ->
                value(
                        place,
                        "'ds18b20', pin = " + (4 + place) + poll,
                        "id = '28-0316a2798bf" + place + "', scale = 200",
                        0.2);
            case 8 -> value(place, "'mqtt'" + poll.replace("poll", "report"), "topic = 'power/" + place + "'", 0.01);
            case 12, 13 ->
                new Setup.Sensor(
                        "s" + place,
                        Setup.Kind.LEVEL,
                        "type = 'gpio'",
                        "pin = " + (20 + place) + ", pull = 'down', scale = 6000",
                        0,
                        3 * period,
                        1,
                        0,
                        NONE);
            case 9 -> value(place, "'lines'" + port, "field = 'watts'", 0.01);
            case 10 -> value(place, "'p1'" + port, "field = 'import', scale = 1000", 1);
            default -> value(place, "'emon-frames'" + port, "node = 5, field = 1", 1);
        };
    }

    private Setup.Sensor value(int place, String device, String keys, double step) {
        return new Setup.Sensor(
                "s" + place,
                Setup.Kind.VALUE,
                "type = " + device,
                keys,
                step,
                stale(),
                (int) dice.of(1, 1, 3, 5),
                dice.of(0, 0, 2) * period,
                dice.oneIn(4) ? 8000 : NONE);
    }

    private long stale() {
        return dice.of(3, 4, 10) * Math.max(period, 1000);
    }

    private Setup.Sensor counter(int place) {
        if (dice.oneIn(2)) {
            double size = dice.of(1, 2, 2, 20) / 2.0;
            String keys = "pin = " + (20 + place) + ", pull = '" + dice.of("up", "down")
                    + "', counter_per = '1h', scale = " + size;
            return new Setup.Sensor(
                    "s" + place,
                    Setup.Kind.PULSES,
                    "type = 'gpio'",
                    keys,
                    size,
                    Math.max(180_000, 3 * period),
                    1,
                    0,
                    NONE);
        }
        boolean net = dice.oneIn(4);
        String counts = ", counter_per = '1h', net = " + net;
        Setup.Kind kind = net ? Setup.Kind.NET_TOTAL : Setup.Kind.TOTAL;
        if (period <= BUSY_PERIOD && dice.oneIn(2)) {
            return new Setup.Sensor(
                    "s" + place,
                    kind,
                    "type = 'p1', port = '/dev/ttyUSB" + place + "'",
                    "field = 'import_total_1', scale = 1000" + counts,
                    1,
                    stale(),
                    1,
                    0,
                    NONE);
        }
        long size = dice.of(1, 10);
        return new Setup.Sensor(
                "s" + place,
                kind,
                "type = 'modbus-tcp', host = 'meter" + place + "', poll_period = '" + Math.max(period, 1000) + "ms'",
                "address = 0, format = 'int32', scale = " + size + counts,
                size,
                stale(),
                1,
                0,
                NONE);
    }

    private Setup.Forecast forecast(int sensor) {
        return new Setup.Forecast(
                "f" + sensor,
                sensor,
                dice.of("persistence", "persistence", "nfn", "auto"),
                dice.of(3, 6, 18, 36) * period,
                dice.from(1, 4));
    }

    private Setup.Output output(int place) {
        long least = dice.oneIn(2) ? period : 0;
        return new Setup.Output(
                16 + place,
                dice.oneIn(2),
                dice.oneIn(4),
                least * dice.of(0, 3, dice.from(1, 40)),
                least * dice.of(0, 3, dice.from(1, 40)),
                dice.of(500, 1500, 3700));
    }

    private Setup.Trigger trigger(List<Setup.Sensor> sensors, List<Setup.Output> outputs) {
        String type = dice.of(
                "limit",
                "limit",
                "limit",
                "rate",
                "rate",
                "demand",
                "demand",
                "forecast",
                "forecast",
                "anomaly",
                "sensor-fault");
        int sensor = dice.from(0, sensors.size() - 1);
        // From outside, a rate alarm does not show whether it judged the sample or a reading before it.
        boolean unclear = type.equals("rate") && sensors.get(sensor).hasExcursions();
        return trigger(unclear ? "limit" : type, sensor, outputs);
    }

    private Setup.Trigger trigger(String type, int sensor, List<Setup.Output> outputs) {
        double above = dice.from(1000, 7000);
        double deadband = dice.of(0, 100, 300);
        return switch (type) {
            case "rate" ->
                new Setup.Trigger(
                        type,
                        sensor,
                        dice.oneIn(2) ? -above / 2 - 200 : -NONE,
                        above / 2,
                        deadband,
                        dice.of(1, 5, 100) * period);
            case "demand" ->
                new Setup.Trigger(
                        type,
                        sensor,
                        -NONE,
                        above,
                        deadband,
                        period < 30_000 ? dice.of(300_000, 900_000) : 3_600_000,
                        guard(above, outputs));
            case "anomaly" -> new Setup.Trigger(type, sensor, -NONE, NONE, 0, dice.of(100, 400) * period);
            default -> new Setup.Trigger(type, sensor, dice.oneIn(4) ? 250 : -NONE, above, deadband, 0);
        };
    }

    private Setup.Guard guard(double cap, List<Setup.Output> outputs) {
        int first = dice.from(0, outputs.size() - 1);
        List<Integer> shed = IntStream.range(0, dice.from(0, outputs.size()))
                .mapToObj(place -> (first + place) % outputs.size())
                .toList();
        double reserve = shed.isEmpty() || dice.oneIn(2) ? Double.NaN : dice.of(0, 500, 3000);
        return new Setup.Guard(shed, reserve, dice.oneIn(2) ? 0 : cap + dice.of(500, 5000));
    }

    private Setup.Alarm alarm(String name, Setup.Trigger trigger, List<Setup.Output> outputs) {
        int output = dice.from(0, outputs.size() - 1);
        boolean lamp = outputs.get(output).minOn() + outputs.get(output).minOff() == 0 && period <= BUSY_PERIOD;
        return new Setup.Alarm(
                name,
                trigger,
                dice.of(0, 0, 5, 21, 1000) * period / 2,
                dice.of(0, 0, 7, 60) * period / 2,
                dice.oneIn(3),
                lamp && dice.oneIn(4),
                output,
                dice.of("on", "hold", "off"));
    }
}
