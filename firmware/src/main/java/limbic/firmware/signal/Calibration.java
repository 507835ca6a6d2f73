package limbic.firmware.signal;

import java.util.List;

/** Turns a raw reading into the quantity measured. Immutable. */
public interface Calibration {

    /** Returns NaN if the reading shows an open or shorted circuit. */
    double apply(double raw);

    /** The raw reading that stands for a value, which a simulated sensor needs. */
    double invert(double value);

    /** 1 if the true reading may be higher than this one, -1 if it may be lower, and else 0. */
    default int clipping(double raw) {
        return 0;
    }

    /** Behind a converter that gives nothing beyond these raw readings. An end that does not matter is infinite. */
    record Clipped(Calibration within, double leastRaw, double mostRaw) implements Calibration {
        @Override
        public double apply(double raw) {
            return within.apply(raw);
        }

        @Override
        public double invert(double value) {
            return within.invert(value);
        }

        @Override
        public boolean rises() {
            return within.rises();
        }

        @Override
        public int clipping(double raw) {
            return raw >= mostRaw ? 1 : raw <= leastRaw ? -1 : 0;
        }
    }

    /** Whether a higher raw reading stands for a higher value. */
    default boolean rises() {
        return invert(1) > invert(0);
    }

    /** value = raw × scale + offset. */
    record Linear(double scale, double offset) implements Calibration {
        public static final Linear IDENTITY = new Linear(1, 0);

        @Override
        public double apply(double raw) {
            return raw * scale + offset;
        }

        @Override
        public double invert(double value) {
            return (value - offset) / scale;
        }
    }

    /** A 4-20 mA transmitter, read as the voltage over a resistor. The fault limits are those of NAMUR NE 43. */
    record CurrentLoop(double ohms, double at4, double at20) implements Calibration {
        @Override
        public double apply(double volts) {
            double milliamperes = 1000 * volts / ohms;
            return milliamperes <= 3.6 || milliamperes >= 21
                    ? Double.NaN
                    : at4 + (milliamperes - 4) / 16 * (at20 - at4);
        }

        @Override
        public double invert(double value) {
            return Math.max(0, 4 + 16 * (value - at4) / (at20 - at4)) * ohms / 1000;
        }

        @Override
        public boolean rises() {
            return at20 > at4;
        }
    }

    /** An NTC thermistor to ground, under a resistor to the supply: 1/T = 1/T₂₅ + ln(R / R₂₅) / β. Gives °C. */
    record Thermistor(double ohmsAt25, double beta, double seriesOhms, double supplyVolts) implements Calibration {
        private static final double ZERO_CELSIUS = 273.15;

        @Override
        public double apply(double volts) {
            double share = volts / supplyVolts;
            return share < 0.005 || share > 0.99
                    ? Double.NaN
                    : 1 / (1 / (ZERO_CELSIUS + 25) + Math.log(seriesOhms * share / (1 - share) / ohmsAt25) / beta)
                            - ZERO_CELSIUS;
        }

        @Override
        public double invert(double celsius) {
            double ohms = ohmsAt25 * Math.exp(beta * (1 / (celsius + ZERO_CELSIUS) - 1 / (ZERO_CELSIUS + 25)));
            return supplyVolts * ohms / (ohms + seriesOhms);
        }
    }

    /** Straight lines through measured points, which go on past the ends. Readings rise, and values rise or fall. */
    record Table(List<Double> readings, List<Double> values) implements Calibration {
        @Override
        public double apply(double raw) {
            return along(readings, values, raw);
        }

        @Override
        public double invert(double value) {
            return along(values, readings, value);
        }

        private static double along(List<Double> from, List<Double> to, double x) {
            double direction = from.get(1) > from.get(0) ? 1 : -1;
            int end = 1;
            while (end < from.size() - 1 && direction * (x - from.get(end)) > 0) {
                end++;
            }
            return to.get(end - 1)
                    + (x - from.get(end - 1)) / (from.get(end) - from.get(end - 1)) * (to.get(end) - to.get(end - 1));
        }
    }
}
