package limbic.firmware.link.web;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import limbic.firmware.api.Snapshot;
import limbic.firmware.config.Config;
import limbic.firmware.link.web.PageContent.Tone;
import limbic.firmware.plot.Plot;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;

/** A target's forecast in words: the present, the rest of today and tomorrow. */
record ForecastRows(Config config, Snapshot now, Snapshot.Target target, Optional<RecentSteps> past) {
    private static final DateTimeFormatter HOUR = DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT);
    private static final double WATTS_A_KILOWATT = 1000;

    private SensorSpec sensor() {
        return config.sensors().get(target.sensor);
    }

    private String name() {
        return target.spec.name() + ": " + sensor().name();
    }

    Optional<Plot> plot() {
        return past.flatMap(
                steps -> steps.plot(name(), config.board().zone(), target, now.isCurrent(target), now.epochMillis));
    }

    Stream<Map<String, Object>> rows() {
        if (!now.dated || !now.isCurrent(target) || target.spec.stepMillis() < Durations.MINUTE) {
            return Stream.of(present());
        }
        LocalDate today = local(now.epochMillis).toLocalDate();
        return Stream.of(Optional.of(present()), day("today", today), day("tomorrow", today.plusDays(1)))
                .flatMap(Optional::stream);
    }

    private ZonedDateTime local(long epochMillis) {
        return Instant.ofEpochMilli(epochMillis).atZone(config.board().zone());
    }

    private Map<String, Object> present() {
        boolean learning = target.progress < 1;
        String detail = learning ? Math.min(99, Math.round(100 * target.progress)) + "% learned" : "learned";
        if (Math.abs(target.skill) >= 0.005) {
            detail += "; lately its error is " + Math.round(100 * Math.abs(target.skill)) + "% "
                    + (target.skill >= 0 ? "lower" : "higher") + " than that of repeating the past";
        }
        return PageContent.row(
                name() + ", expected now",
                Words.number(now.isCurrent(target) ? target.outlook.expected()[0] : Double.NaN, sensor().unit()),
                target.steps == 0
                        ? "it needs " + Durations.format(target.spec.stepMillis()) + " of readings first"
                        : detail,
                Tone.CALM,
                learning ? target.progress : Double.NaN);
    }

    /** Of power, the energy. Of anything else, the range. Empty if the forecast does not reach that day. */
    private Optional<Map<String, Object>> day(String word, LocalDate date) {
        long stepMillis = target.spec.stepMillis();
        float[] expected = target.outlook.expected();
        int[] steps = IntStream.range(0, expected.length)
                .filter(h -> !Float.isNaN(expected[h])
                        && local(startOf(h) + stepMillis / 2).toLocalDate().equals(date))
                .toArray();
        if (steps.length == 0) {
            return Optional.empty();
        }
        DoubleSummaryStatistics all =
                IntStream.of(steps).mapToDouble(h -> expected[h]).summaryStatistics();
        int peak = IntStream.of(steps)
                .filter(h -> expected[h] == all.getMax())
                .findFirst()
                .orElseThrow();
        ZonedDateTime end = local(startOf(steps[steps.length - 1] + 1));
        String unit = sensor().unit();
        boolean whole = local(startOf(steps[steps.length - 1] + 1) + stepMillis / 2)
                .toLocalDate()
                .isAfter(date);
        String span = (word.equals("today") && whole ? "the rest of today" : word)
                + (whole ? "" : " until " + HOUR.format(end));
        String value = Double.isNaN(sensor().wattsPerUnit())
                ? Words.number(all.getMin()) + " to " + Words.number(all.getMax(), unit)
                : "about " + kilowattHours(all.getSum());
        String most =
                "highest around " + HOUR.format(local(startOf(peak))) + ", at " + Words.number(all.getMax(), unit);
        return Optional.of(PageContent.row(
                name() + ", " + span, value, (word.equals("today") ? soFar(date) : "") + most, Tone.CALM));
    }

    /** Empty unless every step of the day has been measured. */
    private String soFar(LocalDate date) {
        double sum = LongStream.iterate(
                        -1,
                        h -> local(startOf(h) + target.spec.stepMillis() / 2)
                                .toLocalDate()
                                .equals(date),
                        h -> h - 1)
                .mapToDouble(h -> past.map(steps -> steps.measured(startOf(h))).orElse(Double.NaN))
                .sum();
        return Double.isNaN(sum * sensor().wattsPerUnit()) ? "" : kilowattHours(sum) + " so far; ";
    }

    private long startOf(long step) {
        return target.firstStepMillis + step * target.spec.stepMillis();
    }

    private String kilowattHours(double sumOfSteps) {
        double hours = (double) target.spec.stepMillis() / Durations.HOUR;
        return String.format(Locale.ROOT, "%.1f kWh", sumOfSteps * hours * sensor().wattsPerUnit() / WATTS_A_KILOWATT);
    }
}
