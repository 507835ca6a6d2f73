package limbic.tools.demo;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import limbic.firmware.api.Event;
import limbic.firmware.api.EventText;
import limbic.firmware.api.Events;
import limbic.firmware.config.Config;
import limbic.firmware.estimate.Estimate;
import limbic.firmware.estimate.EstimateKey;
import limbic.firmware.estimate.EstimatedTarget;
import limbic.firmware.loop.Firmware;
import limbic.firmware.signal.Sensor;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;
import limbic.hal.HardwareException;
import limbic.hal.sim.SteppedClock;
import limbic.tools.replay.Estimation;
import limbic.tools.replay.HiddenScores;
import limbic.tools.show.ExplanationText;
import limbic.tools.show.TextTable;
import limbic.tools.sim.Harness;
import limbic.tools.sim.Signal;
import limbic.tools.sim.World;

/** Runs the firmware of {@code demo-plant.toml}. From the fourth day on, the thermometer is unplugged each day. */
public final class PlantDemo implements Show {
    public static final int DAYS = 4;

    private static final long UNPLUGGED_MILLIS = 4 * Durations.HOUR;
    private static final long PLUGGED_IN_MILLIS = 20 * Durations.HOUR;
    private static final long ROW_MILLIS = 2 * Durations.HOUR;

    private final Config config;
    private final SteppedClock clock;
    private final Harness harness;
    private final Firmware firmware;
    private final Events events;
    private final Estimate estimate;
    private final EstimatedTarget linear;
    private final Sensor motor;
    private final Signal truth;
    private final int device;
    private final long firstMillis;
    private final HiddenScores scores;
    private final TextTable table = new TextTable("Time", "True", "Sensor gives", "Band", "Health");
    private final List<String> log = new ArrayList<>();
    private boolean unplugged;
    private double lastGiven = Double.NaN;

    public PlantDemo(Config config) throws HardwareException {
        this.config = config;
        firstMillis =
                Demo.FIRST_DAY.atStartOfDay(config.board().zone()).toInstant().toEpochMilli();
        clock = new SteppedClock(firstMillis);
        World world = World.of(1, config);
        harness = Harness.of(config, clock, clock, world);
        firmware = Firmware.open(config, harness.board());
        events = new Events(firmware);
        estimate = firmware.pipeline().estimates().get(0);
        linear = firmware.pipeline().estimates().get(1).target(0);
        int place = estimate.spec().targets().get(0);
        motor = firmware.pipeline().sensors().get(place);
        truth = world.signal(config.sources().get(place).simulate());
        device = config.sources().get(place).device();
        scores = new HiddenScores(estimate.spec().model().id());
    }

    /** {@code rows} hears of each sample, and {@code listener} of each event. */
    public void run(Estimation.Listener rows, Event.Listener listener) {
        EventText text = new EventText(config);
        while (clock.epochMillis() < firstMillis + DAYS * Durations.DAY) {
            long epochMillis = clock.epochMillis();
            step(event -> {
                log.add(text.time(event.epochMillis()) + " " + event.text());
                listener.on(event);
            });
            double actual = truth.at(epochMillis);
            rows.row(epochMillis, actual, unplugged);
            if (motor.isEstimated()) {
                scores.add(actual, new HiddenScores.Given(target(), linear.value(), lastGiven));
            } else {
                lastGiven = motor.value();
            }
            long elapsedMillis = epochMillis - firstMillis;
            if (elapsedMillis >= (DAYS - 1) * Durations.DAY && elapsedMillis % ROW_MILLIS == ROW_MILLIS / 2) {
                table.add(
                        text.time(epochMillis),
                        celsius(actual),
                        celsius(motor.bestValue()) + (motor.isEstimated() ? ", estimated" : ""),
                        motor.isEstimated() ? celsius(target().low()) + " to " + celsius(target().high()) : "",
                        Words.of(motor.health()));
            }
        }
    }

    private static String celsius(double value) {
        return String.format(Locale.ROOT, "%.1f °C", value);
    }

    @Override
    public void step(Event.Listener listener) {
        long elapsedMillis = clock.epochMillis() - firstMillis;
        long ofDayMillis = elapsedMillis % Durations.DAY;
        boolean due = elapsedMillis >= (DAYS - 1) * Durations.DAY
                && ofDayMillis >= UNPLUGGED_MILLIS
                && ofDayMillis < PLUGGED_IN_MILLIS;
        if (due != unplugged) {
            unplugged = due;
            harness.connect(device, !unplugged);
        }
        firmware.runUntil(clock.nanos() + config.board().periodMillis() * Durations.NANOS_PER_MILLI);
        events.drain(listener);
    }

    @Override
    public Firmware firmware() {
        return firmware;
    }

    public EstimatedTarget target() {
        return estimate.target(0);
    }

    public HiddenScores scores() {
        return scores;
    }

    public ExplanationText explanation() {
        return ExplanationText.of(EstimateKey.of(estimate.spec(), config.sensors(), true), estimate, 0);
    }

    /** After its run. */
    public String text() {
        return """
                A simulated pump. For three days the firmware learns the motor's temperature from flow, pressure,
                current and the room's temperature. On the fourth its thermometer is unplugged from 04:00 to 20:00.
                The estimate stands in, and the fault is still reported.

                %s

                %s

                %s

                What it has learned:

                %s""".formatted(
                table, String.join("\n", log), scores.verdict(), explanation().text());
    }
}
