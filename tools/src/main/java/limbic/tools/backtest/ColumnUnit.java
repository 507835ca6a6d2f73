package limbic.tools.backtest;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The unit that a column's name suggests, in watts or watt-hours. */
record ColumnUnit(String name, double watts, boolean isEnergy) {
    private static final Pattern UNIT = Pattern.compile("(?i)(?<![a-z])(k?)w(h?)(?![a-z])");

    static Optional<ColumnUnit> of(String column) {
        Matcher unit = UNIT.matcher(column);
        if (unit.find()) {
            return Optional.of(new ColumnUnit(
                    unit.group(),
                    unit.group(1).isEmpty() ? 1 : 1000,
                    !unit.group(2).isEmpty()));
        }
        return column.toLowerCase(Locale.ROOT).contains("energy")
                ? Optional.of(new ColumnUnit("kWh", 1000, true))
                : Optional.empty();
    }
}
