package limbic.rigs.simulation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.api.Snapshot;
import limbic.firmware.control.Controller;
import limbic.firmware.control.PeakGuard;
import limbic.firmware.energy.DemandCondition;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.loop.Firmware;
import limbic.firmware.signal.Sensor;
import limbic.firmware.text.Words;
import limbic.hal.sim.SimulatedBoard;
import limbic.hal.sim.SimulatedPin;

/** Reads a firmware through the snapshot that {@code limbic status} prints. */
final class FirmwareSight implements Sight {
    private static final double NANOS_AN_HOUR = 3.6e12;

    private final Map<Enum<?>, String> words = new HashMap<>();
    private final Snapshot now;
    private final List<Sensor> sensors;
    private final List<Forecast> forecasts;
    private final List<Alarm> alarms;
    private final List<Controller> controllers;
    private final List<SimulatedPin> pins;

    FirmwareSight(Firmware firmware, SimulatedBoard board) {
        now = new Snapshot(firmware);
        sensors = firmware.pipeline().sensors();
        forecasts = firmware.pipeline().forecasts();
        alarms = firmware.pipeline().alarms();
        controllers = firmware.pipeline().controllers();
        pins = firmware.config().outputs().stream()
                .map(output -> board.pin(output.pin()))
                .toList();
    }

    void refresh() {
        now.capture();
    }

    private String word(Enum<?> constant) {
        return words.computeIfAbsent(constant, Words::of);
    }

    @Override
    public double value(int sensor) {
        return now.values[sensor];
    }

    @Override
    public String health(int sensor) {
        return word(now.healths[sensor]);
    }

    @Override
    public double wattHours(int sensor) {
        return sensors.get(sensor).rise() / NANOS_AN_HOUR;
    }

    @Override
    public long steps(int forecast) {
        return now.targets[forecast].steps;
    }

    @Override
    public double lastStep(int forecast) {
        return forecasts.get(forecast).lastStep().values()[0];
    }

    @Override
    public boolean hasLearned(int forecast) {
        return now.targets[forecast].progress >= 1;
    }

    @Override
    public float[] expected(int forecast) {
        return now.targets[forecast].outlook.expected();
    }

    @Override
    public String state(int alarm) {
        return word(now.alarms[alarm].state);
    }

    @Override
    public boolean stands(int alarm) {
        return alarms.get(alarm).stands();
    }

    @Override
    public String condition(int alarm) {
        return word(now.alarms[alarm].verdict);
    }

    @Override
    public double judged(int alarm) {
        return now.alarms[alarm].finding.value();
    }

    @Override
    public long shelvedMillis(int alarm) {
        return now.alarms[alarm].shelvedMillisLeft;
    }

    @Override
    public double cap(int alarm) {
        return ((DemandCondition) alarms.get(alarm).condition()).cap().present();
    }

    @Override
    public double monthPeak(int alarm) {
        return ((DemandCondition) alarms.get(alarm).condition()).cap().monthPeak();
    }

    @Override
    public boolean plansToShed(int alarm, int output) {
        return controllers.stream()
                .anyMatch(controller ->
                        controller.name().equals(alarms.get(alarm).spec().name())
                                && ((PeakGuard) controller).plansToShed(output));
    }

    @Override
    public String reason(int output) {
        return now.outputs[output].decision.reason();
    }

    @Override
    public boolean isHigh(int output) {
        return pins.get(output).isHigh();
    }
}
