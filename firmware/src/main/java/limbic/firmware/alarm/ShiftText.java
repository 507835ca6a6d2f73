package limbic.firmware.alarm;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import limbic.firmware.anomaly.wear.Shift;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Words;

/** A lasting shift in words. */
final class ShiftText {
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("d MMMM", Locale.ENGLISH);
    private static final MathContext DIGITS = new MathContext(2);

    private ShiftText() {}

    /** {@code sources} name the sensors that explain it. */
    static String of(SensorSpec sensor, Shift shift, List<String> sources) {
        String unit = unitOfADifference(sensor);
        String standard = sources.isEmpty()
                ? "its usual level"
                : "what " + String.join(" and ", sources) + (sources.size() == 1 ? " explains" : " explain");
        String since = Double.isNaN(shift.sinceLocalMillis)
                ? " for about " + Words.count(shift.days, "day")
                : " since about "
                        + DATE.format(Instant.ofEpochMilli((long) shift.sinceLocalMillis)
                                .atOffset(ZoneOffset.UTC));
        return (shift.ofStandby ? "the standby of " : "") + sensor.name() + " runs " + rounded(shift.size, unit)
                + (shift.size < 0 ? " below " : " above ") + standard
                + (Double.isNaN(shift.slope) ? "," : trend(shift.slope, unit)) + since;
    }

    /** Nothing without a slope. */
    static String trend(double slope, String unit) {
        return Double.isNaN(slope)
                ? ""
                : (slope < 0 ? ", falling by " : ", rising by ") + rounded(slope, unit) + " a day";
    }

    private static String rounded(double value, String unit) {
        double size = Math.abs(value);
        return Words.number(Double.isFinite(size) ? new BigDecimal(size, DIGITS).doubleValue() : size, unit);
    }

    static String unitOfADifference(SensorSpec sensor) {
        return sensor.unit().equals("°C") ? "K" : sensor.unit();
    }
}
