package limbic.rigs.simulation;

import java.util.List;

/** A made-up configuration, as the manual describes one. Times are in milliseconds, and every sensor is in watts. */
record Setup(long period, List<Sensor> sensors, List<Forecast> forecasts, List<Alarm> alarms, List<Output> outputs) {
    enum Kind {
        VALUE,
        LEVEL,
        PULSES,
        TOTAL,
        NET_TOTAL,
        SUM
    }

    /**
     * Each but a sum has a device of its own, and a sum is the first sensor less the second.
     *
     * @param step its resolution: watts, or for a counter watt-hours
     */
    record Sensor(
            String name,
            Kind kind,
            String device,
            String keys,
            double step,
            long stale,
            int median,
            long smoothing,
            double max) {
        /** Whether it can show what happened between two samples. A filter is there to ignore that. */
        boolean hasExcursions() {
            return !counts() && median == 1 && smoothing == 0 && !device.matches(".*(ads|mcp).*");
        }

        boolean counts() {
            return kind == Kind.PULSES || kind == Kind.TOTAL || kind == Kind.NET_TOTAL;
        }
    }

    record Forecast(String name, int sensor, String model, long step, int horizon) {}

    /** {@code time} is a rate's window, a demand's period or an anomaly's learning time. */
    record Trigger(String type, int sensor, double below, double above, double deadband, long time, Guard guard) {
        Trigger(String type, int sensor, double below, double above, double deadband, long time) {
            this(type, sensor, below, above, deadband, time, Guard.NONE);
        }

        Trigger withCap(double cap) {
            return new Trigger(type, sensor, below, cap, deadband, time, guard);
        }

        boolean isCrossedByAll(Bounds values) {
            return values.least() > above || values.most() < below;
        }

        boolean mayBeCrossedBy(Bounds values, boolean stands) {
            return crossedBy(values.least(), stands) || crossedBy(values.most(), stands);
        }

        boolean crossedBy(double value, boolean stands) {
            return stands ? value > above - deadband || value < below + deadband : value > above || value < below;
        }
    }

    /** A {@code reserve} of NaN is learned, and a {@code followUpTo} of 0 keeps the cap fixed. */
    record Guard(List<Integer> shed, double reserve, double followUpTo) {
        static final Guard NONE = new Guard(List.of(), Double.NaN, 0);

        private String toml() {
            return (shed.isEmpty()
                            ? ""
                            : ", shed = "
                                    + shed.stream().map(o -> "'o" + o + "'").toList())
                    + (Double.isNaN(reserve) ? "" : ", reserve = " + reserve)
                    + (followUpTo == 0 ? "" : ", follow_up_to = " + followUpTo);
        }
    }

    record Alarm(
            String name,
            Trigger trigger,
            long onDelay,
            long offDelay,
            boolean latch,
            boolean blink,
            int output,
            String onFault) {}

    record Output(int pin, boolean activeHigh, boolean safeOn, long minOn, long minOff, double load) {
        long least(boolean on) {
            return on ? minOn : minOff;
        }
    }

    String toml() {
        StringBuilder text = new StringBuilder(
                "board = { zone = 'UTC', sample_period = '" + period + "ms' }\nstate.checkpoint_period = '1h'\n");
        if (sensors.stream().anyMatch(sensor -> sensor.device().contains("mqtt"))) {
            text.append("mqtt.url = 'tcp://127.0.0.1:1883'\n");
        }
        sensors.forEach(sensor -> text.append(toml(sensor)));
        for (Forecast forecast : forecasts) {
            text.append("forecast.%s = { target = '%s', model = '%s', step = '%dms', horizon = %d }\n"
                    .formatted(
                            forecast.name(),
                            sensors.get(forecast.sensor()).name(),
                            forecast.model(),
                            forecast.step(),
                            forecast.horizon()));
        }
        for (Alarm alarm : alarms) {
            text.append("alarm.%s = { %s, on_delay = '%dms', off_delay = '%dms', latch = %b, blink = %b"
                            .formatted(
                                    alarm.name(),
                                    toml(alarm.trigger()),
                                    alarm.onDelay(),
                                    alarm.offDelay(),
                                    alarm.latch(),
                                    alarm.blink()))
                    .append(", output = 'o%d', on_sensor_fault = '%s' }\n".formatted(alarm.output(), alarm.onFault()));
        }
        for (Output output : outputs) {
            text.append("output.o%d = { pin = %d, active = '%s', safe = '%s', min_on = '%dms', min_off = '%dms'"
                            .formatted(
                                    outputs.indexOf(output),
                                    output.pin(),
                                    output.activeHigh() ? "high" : "low",
                                    output.safeOn() ? "on" : "off",
                                    output.minOn(),
                                    output.minOff()))
                    .append(", load = " + output.load() + " }\n");
        }
        return text.toString();
    }

    private static String toml(Sensor sensor) {
        if (sensor.kind() == Kind.SUM) {
            return "sensor.%s = { plus = ['s0'], minus = ['s1'] }\n".formatted(sensor.name());
        }
        return """
                device.%1$s = { %2$s }
                sensor.%1$s = { device = '%1$s', %3$s, stale_after = '%4$dms', median = %5$d, smoothing = '%6$dms'%7$s }
                """.formatted(
                        sensor.name(),
                        sensor.device(),
                        sensor.keys(),
                        sensor.stale(),
                        sensor.median(),
                        sensor.smoothing(),
                        Double.isFinite(sensor.max()) ? ", max = " + sensor.max() : "");
    }

    private String toml(Trigger trigger) {
        String sensor = "'" + sensors.get(trigger.sensor()).name() + "'";
        String limits = (Double.isFinite(trigger.above()) ? ", above = " + trigger.above() : "")
                + (Double.isFinite(trigger.below()) ? ", below = " + trigger.below() : "")
                + ", deadband = " + trigger.deadband();
        String time = " = '" + trigger.time() + "ms'";
        return "type = '" + trigger.type() + "', "
                + switch (trigger.type()) {
                    case "limit" -> "sensor = " + sensor + limits;
                    case "rate" -> "sensor = " + sensor + limits + ", within" + time;
                    case "demand" ->
                        "sensor = " + sensor + limits + ", period" + time
                                + trigger.guard().toml();
                    case "forecast" ->
                        "forecast = '" + forecasts.get(trigger.sensor()).name() + "'" + limits;
                    case "anomaly" -> "sensors = [" + sensor + "], learn" + time;
                    default ->
                        "sensors = "
                                + sensors.stream()
                                        .map(each -> "'" + each.name() + "'")
                                        .toList();
                };
    }
}
