package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import limbic.firmware.alarm.AlarmState;
import limbic.firmware.api.Operator;
import limbic.firmware.loop.StateParts;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Json;
import limbic.hal.HardwareException;
import limbic.tools.sim.Chance;
import limbic.tools.sim.Signal;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A bearing whose heat goes with the square of its current, in a room that drifts. Day 30 is 4 February. */
class WearTest {
    private static final Chance CHANCE = new Chance(36);
    private static final String BOARD = """
            board = { zone = "UTC", sample_period = "100s" }
            device.d = { type = "ads1115" }
            sensor.current = { device = "d", channel = 0, scale = 40, unit = "A" }
            sensor.ambient = { device = "d", channel = 1, scale = 40, min = 1, unit = "°C" }
            sensor.bearing = { device = "d", channel = 2, scale = 40, unit = "°C" }
            output.horn.pin = 17
            """;
    private static final String ANOMALY = "alarm.odd = { type = 'anomaly', output = 'horn' }";
    private static final String LIMIT =
            "alarm.hot = { type = 'limit', sensor = 'bearing', above = 70, warn_before = '14d', output = 'horn' }";
    private static final int BEARING = 2;

    private SteppedRig rig;

    private static double day(long time) {
        return (double) (time - SteppedRig.MONDAY_MILLIS) / Durations.DAY;
    }

    private static double current(long time) {
        return 6.5 + 2.5 * Math.sin(2 * Math.PI * day(time)) + 0.5 * CHANCE.drift(0, time, 3 * Durations.HOUR);
    }

    /** {@code roomSlope} is in kelvins a day, and {@code wear} gives kelvins from the day. */
    private void start(String alarm, double roomSlope, DoubleUnaryOperator wear) throws HardwareException {
        rig = new SteppedRig(BOARD + alarm);
        rig.signals[0] = time -> current(time) + 0.05 * CHANCE.normal(1, time);
        rig.signals[1] = time -> 15
                + roomSlope * day(time)
                + 2 * Math.cos(2 * Math.PI * day(time))
                + CHANCE.drift(2, time, 2 * Durations.DAY);
        Signal room = rig.signals[1];
        rig.signals[BEARING] = time -> room.at(time)
                + 0.3 * current(time) * current(time)
                + wear.applyAsDouble(day(time))
                + 0.3 * CHANCE.normal(3, time);
    }

    private void restart() throws HardwareException {
        rig.restart(
                "1h",
                (config, pipeline) -> Stream.of(
                                StateParts.learned(config, pipeline), StateParts.alarms(config, pipeline))
                        .flatMap(List::stream)
                        .toList());
    }

    private double reading(String owner, String name) {
        return rig.firmware.pipeline().readings().stream()
                .filter(group -> group.owner().equals(owner))
                .flatMap(group -> group.readings().stream())
                .filter(reading -> reading.name().equals(name))
                .findFirst()
                .orElseThrow()
                .value()
                .getAsDouble();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, -0.1})
    void aSlowRiseIsCaughtBlamedAndMeasuredInSpringAndInAutumn(double roomSlope) throws Exception {
        start(ANOMALY, roomSlope, day -> 0.25 * Math.max(0, day - 30));
        assertThat(rig.run("31d").log).isEmpty();
        assertThat(rig.run("10d").alarm().stands()).isTrue();
        restart();
        assertThat(rig.run("30d").log)
                .filteredOn(line -> line.startsWith("alarm"))
                .allMatch(line -> line.contains("raised: bearing runs"));
        assertThat(rig.alarm()
                        .spec()
                        .trigger()
                        .explain(rig.config.sensors(), rig.alarm().finding()))
                .matches("bearing runs 10 K above what current and ambient explain, rising by 0.2[456] K a day"
                        + " since about [2-6] February");
        assertThat(reading("bearing", "trend")).isCloseTo(0.25, within(0.02));
        assertThat(reading("bearing", "shift")).isCloseTo(10.1, within(0.5));
        assertThat(reading("odd", "score")).isGreaterThan(1);
    }

    @Test
    void itStandsUntilTheCauseIsGoneAndASuddenFaultIsNewsMeanwhile() throws Exception {
        start(ANOMALY, 0, day -> day < 50 ? 0.25 * Math.max(0, day - 30) : 0);
        rig.run("45d").alarm().acknowledge();
        var healthy = rig.signals[0];
        rig.signals[0] = time -> 20;
        assertThat(rig.run("1h").alarm().state()).isEqualTo(AlarmState.UNACKNOWLEDGED);
        assertThat(rig.log.get(rig.log.size() - 1)).contains("current is 20 A");
        rig.signals[0] = healthy;
        assertThat(rig.run("4d").alarm().stands()).isTrue();
        assertThat(rig.run("9d").alarm().stands()).isFalse();
    }

    @Test
    void aSuddenFaultThatLastsIsMeasuredTooAndEndsWithinHours() throws Exception {
        start(ANOMALY, 0, day -> day > 30.3 && day < 35.3 ? 12 : 0);
        assertThat(rig.run("35d").log.get(rig.log.size() - 1)).contains("bearing runs 12 K above");
        assertThat(rig.run("11h").alarm().stands()).isFalse();
        long raised = rig.count("raised");
        assertThat(rig.run("5d").count("raised")).isEqualTo(raised);
    }

    @Test
    void wearThatShowsAsASuddenFaultFirstIsOneShiftThatOutlastsTheLossOfAnInput() throws Exception {
        start(ANOMALY, 0, day -> 2 * Math.max(0, day - 30));
        long raised = rig.run("35d").count("raised");
        assertThat(rig.log).anyMatch(line -> line.contains("bearing runs"));
        long cleared = rig.count("cleared");
        rig.run("10d").signals[1] = time -> 0;
        assertThat(rig.run("10d").log)
                .filteredOn(line -> line.contains("raised"))
                .hasSize((int) raised);
        assertThat(rig.count("cleared")).isEqualTo(cleared);
    }

    @Test
    void aFilterThatClogsOnWorkingDaysStaysRaisedOverTheWeekend() throws Exception {
        start(ANOMALY, 0, day -> 0);
        Signal flow = time -> day(time) % 7 < 5 && day(time) % 1 < 0.5 ? current(time) : 0;
        rig.signals[0] = flow;
        rig.signals[BEARING] = time -> Math.pow(flow.at(time), 2)
                * (1 + 0.01 * Math.max(0, day(time) - 28))
                * (1 + 0.01 * CHANCE.normal(3, time));
        assertThat(rig.run("46d").alarm().stands()).isTrue();
        for (int day = 0; day < 14; day++) {
            assertThat(rig.run("1d").alarm().stands()).isTrue();
        }
    }

    @Test
    void oneGlitchDoesNotMoveTheDaysLeft() throws Exception {
        start(LIMIT, 0, day -> 0.5 * Math.max(0, day - 20) + (day > 42.5 && day < 42.502 ? 22 : 0));
        rig.run("42d1h");
        double before = reading("hot_warning", "days_left");
        rig.run("2d");
        assertThat(reading("hot_warning", "days_left")).isCloseTo(before - 2, within(3.0));
    }

    @Test
    void aShiftThatIsAcceptedIsNormal() throws Exception {
        start(ANOMALY, 0, day -> 0.25 * Math.max(0, Math.min(day - 30, 12)));
        assertThat(rig.run("45d").alarm().stands()).isTrue();
        Operator.betweenSteps(rig.firmware, "test").acceptAsNormal("odd");
        assertThat(rig.run("1h").alarm().stands()).isFalse();
        assertThat(rig.run("30d").count("odd raised")).isOne();
    }

    /** The bearing peaks near 41 °C, so at 0.5 K a day from day 20 it passes 70 °C on about day 75. */
    @Test
    void aLimitIsForetoldWithinAQuarterAndItsOutputWaitsForTheCrossing() throws Exception {
        start(LIMIT, 0, day -> 0.5 * Math.max(0, day - 20));
        assertThat(reading("hot_warning", "days_left")).isNaN();
        rig.run("45d");
        double left = reading("hot_warning", "days_left");
        double least = reading("hot_warning", "least_days");
        double most = reading("hot_warning", "most_days");
        int days = 0;
        int warnedDays = 0;
        for (; rig.run("1d").count("alarm hot raised") == 0; days++) {
            assertThat(rig.pin().edges()).isLessThanOrEqualTo(1);
            warnedDays += rig.firmware.pipeline().alarms().get(1).stands() ? 1 : 0;
        }
        assertThat(left).isCloseTo(days, within(days / 4.0));
        assertThat(days + 0.5).isBetween(least - 0.5, most + 0.5);
        assertThat(warnedDays).isBetween(10, 18);
        assertThat(rig.log.get(0))
                .matches("alarm hot_warning raised: bearing, rising by 0.\\d+ K a day, will reach 70 °C .*");
    }

    @Test
    void withoutATrendThereIsNoFigure() throws Exception {
        start(LIMIT, 0, day -> 0);
        for (int day = 0; day < 70; day++) {
            rig.run("1d");
            assertThat(reading("hot_warning", "days_left")).as("day %d", day).isNaN();
        }
    }

    /** Prints what the loop allocates while a shift and its warning come and go. */
    public static void main(String[] arguments) throws HardwareException {
        WearTest test = new WearTest();
        test.start(ANOMALY + "\n" + LIMIT, 0, day -> day < 45 ? Math.max(0, day - 20) : 0);
        SteppedRig rig = test.rig.run("10m");
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long endNanos = rig.clock.nanos() + 55 * Durations.DAY * Durations.NANOS_PER_MILLI;
        long before = threads.getCurrentThreadAllocatedBytes();
        rig.firmware.runUntil(endNanos);
        long allocated = threads.getCurrentThreadAllocatedBytes() - before;
        long raised = rig.firmware.pipeline().alarms().stream()
                .filter(alarm -> alarm.announcements() > 0)
                .count();
        System.out.println(Json.write(Json.object("allocated", allocated, "raised", raised)));
    }

    @Test
    void weeksOfWearAllocateNothing() throws Exception {
        Result result = Result.ofProcess(Project.jvm(List.of("-XX:TieredStopAtLevel=1"), WearTest.class));
        assertThat(result.number("raised")).isEqualTo(2);
        assertThat(result.number("allocated")).isZero();
    }

    /** From day 40 to day 70 it is away, and has switched some things off. */
    @Test
    void aHomesStandbyIsWatchedAndComingHomeIsNoRise() throws Exception {
        rig = new SteppedRig(SteppedRig.ONE_SENSOR.replace("[board]", "[board]\nsample_period = '100s'")
                + "[alarm.odd]\ntype = 'anomaly'");
        rig.signals[0] = time ->
                (day(time) % 1 > 0.75 ? 2000 : 200) * (1 + 0.3 * CHANCE.uniform(4, time / Durations.HOUR))
                        + (day(time) > 100 ? 150 : day(time) > 40 && day(time) < 70 ? -80 : 0);
        assertThat(rig.run("100d").log).isEmpty();
        assertThat(rig.run("9d").log)
                .singleElement()
                .asString()
                .matches(".*the standby of power runs 1[456]0 above its usual level, since about 15 April");
    }
}
