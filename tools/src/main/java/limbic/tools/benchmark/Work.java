package limbic.tools.benchmark;

import java.time.ZoneOffset;
import java.util.stream.Stream;
import limbic.firmware.anomaly.Detector;
import limbic.firmware.config.Config;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.forecast.Models;
import limbic.firmware.forecast.model.Forecaster;
import limbic.firmware.forecast.model.Outlook;
import limbic.firmware.forecast.model.Settings;
import limbic.firmware.forecast.model.Shape;
import limbic.firmware.forecast.model.Step;
import limbic.firmware.learn.Learner;
import limbic.firmware.loop.Firmware;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.text.Durations;
import limbic.hal.HardwareException;
import limbic.hal.sim.SteppedClock;

/** A step to be timed. Those that are made here allocate nothing. */
public interface Work {
    /** Steps are numbered from 0. */
    void step(long number);

    /** Predicts, and then learns. */
    static Work of(Learner learner, int inputs, int outputs) {
        float[] x = new float[inputs];
        float[] y = new float[outputs];
        return number -> {
            Waves.fill(x, number);
            learner.predict(x, y);
            Waves.fill(y, number + 1);
            learner.learn(y);
        };
    }

    /** Learns, and then forecasts the whole horizon. */
    static Work of(Shape shape, Settings settings) {
        Forecaster forecaster = settings.model().create(shape, settings);
        Step step = new Step(shape);
        Outlook[] outlooks =
                Stream.generate(() -> new Outlook(shape)).limit(shape.targets()).toArray(Outlook[]::new);
        return number -> {
            step.startMillis(number * shape.stepMillis());
            Waves.fill(step.values(), number);
            for (int known = 0; known < shape.known(); known++) {
                Waves.fill(step.ahead(known), number);
            }
            forecaster.step(step, outlooks);
        };
    }

    /** The default model on hourly steps, with three quantiles. */
    static Work ofAuto(int inputs, int horizon) {
        LocalCalendar calendar = LocalCalendar.of(ZoneOffset.UTC);
        return of(
                new Shape(1, inputs, 0, horizon, Durations.HOUR, calendar, ForecastSpec.USUAL_QUANTILES),
                new Settings(Models.named(Models.DEFAULT)));
    }

    /** Judges a sample of each sensor, and learns from it. */
    static Work ofAnomalies(int sensors) {
        Detector detector = new Detector(sensors, 400, Durations.SECOND, 1);
        double[] values = new double[sensors];
        return number -> {
            for (int sensor = 0; sensor < sensors; sensor++) {
                values[sensor] = Waves.at(sensor, number);
            }
            detector.step(values, Double.NaN, false);
        };
    }

    /** A whole cycle of the {@link TestBoard}, from its simulated converters to its pin, without the sleep. */
    static Work ofCycle(int channels) throws HardwareException {
        Config config = TestBoard.config(TestBoard.toml(channels, 1));
        SteppedClock clock = new SteppedClock(System.currentTimeMillis());
        Firmware firmware = Firmware.open(config, TestBoard.board(config, clock, clock));
        return number -> firmware.runUntil(clock.nanos() + Durations.NANOS_PER_MILLI);
    }
}
