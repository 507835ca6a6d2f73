package limbic.tools.backtest;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import limbic.firmware.signal.Reading;
import limbic.firmware.signal.ReadingGroup;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.SensorSpec;
import limbic.tools.show.CsvOutput;

/** Writes a row for each cycle of a backtest. */
public final class BacktestCsv implements LongConsumer {
    private final Backtest backtest;
    private final List<Sensor> sensors;
    private final List<Sensor> fallingBack;
    private final List<Reading> readings = new ArrayList<>();
    private final CsvOutput out;
    private final List<String> cells = new ArrayList<>();

    /** {@code withReadings} adds a column for each reading that a part publishes. */
    public BacktestCsv(Backtest backtest, CsvOutput out, boolean withReadings) {
        this.backtest = backtest;
        this.out = out;
        sensors = backtest.sensors();
        cells.add("time");
        sensors.forEach(sensor -> cells.add(sensor.spec().name()));
        backtest.config().alarms().forEach(alarm -> cells.add(alarm.name()));
        backtest.config().outputs().forEach(output -> cells.add(output.name()));
        fallingBack = IntStream.range(0, sensors.size())
                .filter(place -> SensorSpec.hasFallback(backtest.config().sensors(), place))
                .mapToObj(sensors::get)
                .toList();
        fallingBack.forEach(sensor -> cells.add(sensor.spec().name() + ".estimated"));
        for (ReadingGroup group : withReadings ? backtest.readings() : List.<ReadingGroup>of()) {
            readings.addAll(group.readings());
            group.readings().forEach(reading -> cells.add(group.owner() + "." + reading.name()));
        }
        out.row(cells);
    }

    @Override
    public void accept(long epochMillis) {
        cells.clear();
        cells.add(CsvOutput.time(epochMillis, backtest.config().board().zone()));
        sensors.forEach(sensor -> cells.add(CsvOutput.number(sensor.bestValue())));
        backtest.alarms().forEach(alarm -> cells.add(alarm.raised() ? "1" : "0"));
        backtest.outputs().forEach(output -> cells.add(output.on() ? "1" : "0"));
        fallingBack.forEach(sensor -> cells.add(sensor.isEstimated() ? "1" : "0"));
        readings.forEach(reading -> cells.add(CsvOutput.number(reading.value().getAsDouble())));
        out.row(cells);
    }
}
