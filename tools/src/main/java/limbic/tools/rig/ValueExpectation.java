package limbic.tools.rig;

import java.util.stream.DoubleStream;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.signal.Sensor;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;

/** That a sensor, or the last step of a forecast's first target, stays within a range between two times. */
record ValueExpectation(boolean ofAForecast, String name, double least, double most, long fromMillis, long toMillis) {
    double valueIn(Pipeline pipeline) {
        DoubleStream values = ofAForecast
                ? pipeline.forecasts().stream()
                        .filter(forecast -> forecast.spec().name().equals(name) && forecast.steps() > 0)
                        .mapToDouble(forecast -> forecast.lastStep().values()[0])
                : pipeline.sensors().stream()
                        .filter(sensor -> sensor.spec().name().equals(name))
                        .mapToDouble(Sensor::value);
        return values.findFirst().orElse(Double.NaN);
    }

    String claim() {
        return (ofAForecast ? "the steps of forecast " : "sensor ") + name + " should read from " + Words.number(least)
                + " to " + Words.number(most) + " between " + Durations.format(fromMillis) + " and "
                + Durations.format(toMillis);
    }
}
