package limbic.firmware.config;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.signal.Calibration;
import limbic.firmware.toml.Section;

/** Reads how a sensor's readings become values. */
final class CalibrationReader {
    private static final int MOST_POINTS = 256;

    private CalibrationReader() {}

    static Calibration read(Section sensor) {
        List<String> ways = Stream.of("table", "current_loop", "thermistor")
                .filter(sensor::has)
                .toList();
        double scale = sensor.number("scale", 1);
        Calibration linear = new Calibration.Linear(scale, sensor.number("offset", 0));
        if (scale == 0) {
            sensor.problem("scale", "a scale of 0 would hide every reading");
        }
        if (ways.size() + (sensor.has("scale") || sensor.has("offset") ? 1 : 0) > 1) {
            sensor.problem(
                    ways.get(0), "a sensor has one calibration: scale and offset, table, current_loop or thermistor");
        }
        return switch (ways.isEmpty() ? "" : ways.get(0)) {
            case "table" -> table(sensor);
            case "current_loop" -> currentLoop(sensor.child("current_loop"));
            case "thermistor" -> thermistor(sensor.child("thermistor"));
            default -> linear;
        };
    }

    private static Calibration table(Section sensor) {
        Section table = sensor.child("table");
        List<Double> readings = table.numbers("readings", List.of());
        List<Double> values = table.numbers("values", List.of());
        if (readings.size() < 2 || readings.size() > MOST_POINTS || readings.size() != values.size()) {
            sensor.problem("table", "a table has 'readings' and as many 'values', from 2 to " + MOST_POINTS);
        } else if (!keepsDirection(readings, 1) || !keepsDirection(values, values.get(1) > values.get(0) ? 1 : -1)) {
            sensor.problem("table", "a table's readings must rise, and its values must only rise or only fall");
        }
        return new Calibration.Table(readings, values);
    }

    private static boolean keepsDirection(List<Double> numbers, int direction) {
        return IntStream.range(1, numbers.size())
                .mapToDouble(i -> direction * (numbers.get(i) - numbers.get(i - 1)))
                .allMatch(step -> step > 0 && Double.isFinite(step));
    }

    private static Calibration currentLoop(Section loop) {
        Calibration.CurrentLoop read = new Calibration.CurrentLoop(
                loop.number("ohms", 1, 1000, 150), loop.number("at_4ma", 0), loop.number("at_20ma"));
        if (read.at4() == read.at20()) {
            loop.problem("at_20ma", "at_20ma must differ from at_4ma");
        }
        return read;
    }

    private static Calibration thermistor(Section ntc) {
        return new Calibration.Thermistor(
                ntc.number("ohms", 10, 1e7, 10_000),
                ntc.number("beta", 1000, 10_000, 3950),
                ntc.number("series_ohms", 10, 1e7, 10_000),
                ntc.number("supply_volts", 0.5, 6, 3.3));
    }
}
