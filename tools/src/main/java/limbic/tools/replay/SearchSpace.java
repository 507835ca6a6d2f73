package limbic.tools.replay;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import limbic.firmware.forecast.model.Settings;
import limbic.firmware.text.InputException;

/** The settings of a model that are worth searching, as the sides of a unit cube. */
final class SearchSpace {
    private record Side(String name, DoubleFunction<String> value) {}

    private final Settings start;
    private final List<Side> sides;

    /** What the user has set is left alone. */
    SearchSpace(Settings start) {
        this.start = start;
        sides = sidesOf(start).stream()
                .filter(side -> !start.given().containsKey(side.name()))
                .toList();
        if (sides.isEmpty()) {
            throw new InputException("model " + start.model().id()
                    + " has nothing left to tune: choose another with --model, or set less");
        }
    }

    private static List<Side> sidesOf(Settings settings) {
        Side lags = whole("lags", 1, 8);
        Side width = geometric("width", 0.15, 3);
        List<Side> rates = List.of(linear("alpha"), linear("beta"), geometric("gamma", 1e-4, 1));
        return switch (settings.model().id()) {
            case "nfn" -> with(ruleSide(settings), lags, whole("memberships", 2, 12));
            case "amhnfs" -> with(ruleSide(settings), lags, width, whole("units", 4, 24), whole("memberships", 2, 4));
            case "wang-mendel" -> with(ruleSide(settings), lags, width, whole("units", 4, 64));
            case "adbel", "nf-adbel", "enf-adbel" -> with(rates, lags);
            case "nfcbel" -> with(rates, lags, whole("units", 1, 12));
            case "anfis" -> List.of(whole("lags", 1, 4), new Side("ridge", at -> "1e" + (Math.round(6 * at) - 6)));
            case "smn" -> List.of(lags);
            case "seasonal" -> List.of(whole("period", 1, 400));
            default -> List.of();
        };
    }

    private static List<Side> ruleSide(Settings settings) {
        return switch (settings.text("rule")) {
            case "gradient" -> List.of(geometric("rate", 1e-3, 0.5));
            case "tracking" -> List.of(linear("forgetting"));
            case "kaczmarz" -> List.of();
            default ->
                List.of(new Side(
                        "forgetting",
                        at -> BigDecimal.ONE
                                .subtract(rounded(0.05 * Math.pow(1e-3, at), 1))
                                .toPlainString()));
        };
    }

    private static List<Side> with(List<Side> some, Side... more) {
        return Stream.concat(some.stream(), Stream.of(more)).toList();
    }

    private static Side whole(String name, int least, int most) {
        return new Side(name, at -> Long.toString(Math.round(least + at * (most - least))));
    }

    private static Side linear(String name) {
        return new Side(name, at -> BigDecimal.valueOf(Math.round(100 * at), 2).toPlainString());
    }

    private static Side geometric(String name, double least, double most) {
        return new Side(
                name, at -> rounded(least * Math.pow(most / least, at), 2).toPlainString());
    }

    private static BigDecimal rounded(double value, int digits) {
        return BigDecimal.valueOf(value).round(new MathContext(digits));
    }

    int dimensions() {
        return sides.size();
    }

    Settings at(double[] point) {
        Settings settings = start;
        for (int d = 0; d < point.length; d++) {
            settings = settings.with(sides.get(d).name(), sides.get(d).value().apply(point[d]));
        }
        return settings;
    }
}
