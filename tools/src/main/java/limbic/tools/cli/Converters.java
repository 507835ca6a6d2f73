package limbic.tools.cli;

import java.time.ZoneId;
import java.util.function.Supplier;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import picocli.CommandLine;

/** Typed values of options. */
final class Converters {
    private Converters() {}

    private static <T> T converted(Supplier<T> conversion) {
        try {
            return conversion.get();
        } catch (InputException e) {
            throw new CommandLine.TypeConversionException(e.getMessage());
        }
    }

    static final class Millis implements CommandLine.ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            return converted(() -> Durations.parseMillis(text));
        }
    }

    static final class Zone implements CommandLine.ITypeConverter<ZoneId> {
        @Override
        public ZoneId convert(String text) {
            return converted(() -> LocalCalendar.zoneNamed(text));
        }
    }
}
