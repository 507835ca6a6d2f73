package limbic.tools.demo;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.config.Config;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.forecast.Scoreboard;
import limbic.firmware.loop.Event;
import limbic.firmware.loop.Firmware;
import limbic.firmware.status.EventText;
import limbic.firmware.text.Durations;
import limbic.hal.HardwareException;
import limbic.hal.sim.SimulatedPin;
import limbic.hal.sim.SteppedClock;
import limbic.tools.sim.Harness;
import limbic.tools.sim.World;

/**
 * Runs the firmware on a stepped clock, and keeps each week's score. The configuration's first sensor is the house's
 * power and its first forecast is of that. The first alarm is the overload, and the first output warns of it.
 */
public final class Demo {
    public static final int WEEKS = 6;

    /** A Monday. */
    private static final LocalDate FIRST_DAY = LocalDate.of(2026, 1, 5);

    /** One week's result. A lead is the time from the pin's rise to an overload that found it high. */
    public record Week(double modelRmse, double baselineRmse, int overloads, List<Long> leadsMillis) {}

    private final Config config;
    private final SteppedClock clock;
    private final Firmware firmware;
    private final SimulatedPin pin;
    private final Alarm overload;
    private final Forecast forecast;
    private final List<String> lastEvents = new ArrayList<>();

    public Demo(Config config) throws HardwareException {
        this.config = config;
        clock = new SteppedClock(
                FIRST_DAY.atStartOfDay(config.board().zone()).toInstant().toEpochMilli());
        Harness harness = Harness.of(config, clock, clock, World.of(1, config));
        firmware = Firmware.open(config, harness.board());
        pin = harness.board().pin(config.outputs().get(0).pin());
        overload = firmware.pipeline().alarms().get(0);
        forecast = firmware.pipeline().forecasts().get(0);
    }

    public Firmware firmware() {
        return firmware;
    }

    /** Runs the next week. {@code listener} hears every event. */
    public Week runWeek(Event.Listener listener) {
        EventText text = new EventText(config);
        List<Long> leadsMillis = new ArrayList<>();
        int overloads = 0;
        long roseNanos = 0;
        long periodNanos = config.board().periodMillis() * Durations.NANOS_PER_MILLI;
        Event.Listener recording = event -> {
            lastEvents.add(text.time(event.epochMillis()) + " " + text.of(event));
            listener.on(event);
        };
        lastEvents.clear();
        for (long end = clock.nanos() + Durations.WEEK * Durations.NANOS_PER_MILLI; clock.nanos() < end; ) {
            boolean wasHigh = pin.isHigh();
            boolean wasOverloaded = overload.raised();
            firmware.runUntil(clock.nanos() + periodNanos);
            roseNanos = pin.isHigh() && !wasHigh ? clock.nanos() : roseNanos;
            if (overload.raised() && !wasOverloaded) {
                overloads++;
                if (wasHigh) {
                    leadsMillis.add((clock.nanos() - roseNanos) / Durations.NANOS_PER_MILLI);
                }
            }
            firmware.pipeline().events().drain(recording);
        }
        Scoreboard scores = forecast.scoreboard(0);
        int horizon = forecast.spec().horizon();
        return new Week(
                scores.rmse(Scoreboard.Entry.MODEL, 1, horizon),
                scores.rmse(scores.betterBaseline(), 1, horizon),
                overloads,
                leadsMillis);
    }

    /** The log of the last day with an overload. */
    public List<String> lastDaysLog() {
        String day = lastEvents.stream()
                .filter(line -> line.contains(overload.spec().name() + " raised"))
                .reduce((earlier, later) -> later)
                .map(line -> line.substring(0, line.indexOf(' ')))
                .orElse("none");
        return lastEvents.stream().filter(line -> line.startsWith(day)).toList();
    }
}
