package limbic.tools.cli;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Json;
import limbic.firmware.text.JsonPaths;
import limbic.firmware.text.Words;
import limbic.tools.show.TextTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "status", description = "Shows the sensors, forecasts, alarms and outputs of the running firmware.")
final class StatusCommand extends BaseCommand {
    @Option(names = "--json", description = "Print one JSON object, with whole forecasts.")
    boolean json;

    @Mixin
    SocketOption firmware;

    @Override
    void run() throws IOException {
        Map<String, Object> status = firmware.ask("command", "status");
        if (json) {
            out().println(Json.write(status));
            return;
        }
        out().printf(
                        "%s board at %s: %s cycles, %s missed.%n",
                        Objects.equals(status.get("simulated"), true) ? "A simulated" : "A real",
                        Objects.requireNonNullElse(status.get("time"), "an unknown date, so dated forecasts wait"),
                        status.get("cycles"),
                        status.get("missed_cycles"));
        if (status.get("saving_trouble") instanceof String trouble) {
            out().printf("THE STATE IS NOT BEING SAVED: %s%n", Words.printable(trouble));
        }
        for (Object service : JsonPaths.list(status.get("services"))) {
            if (JsonPaths.at(service, "trouble") instanceof String trouble) {
                out().printf("FAILING: %s: %s%n", JsonPaths.text(service, "name"), Words.printable(trouble));
            }
        }
        print(
                status.get("sensors"),
                new TextTable("Sensor", "Value", "Health"),
                row -> List.of(
                        text(row, "name"),
                        Words.number(number(row.get("value")), text(row, "unit"))
                                + (Objects.equals(row.get("estimated"), true) ? ", estimated" : ""),
                        text(row, "health")));
        print(
                status.get("devices"),
                new TextTable("Device", "Errors", "Trouble"),
                row -> List.of(
                        text(row, "name"), text(row, "errors"), row.get("trouble") instanceof String why ? why : ""));
        print(
                status.get("forecasts"),
                new TextTable("Forecast", "Of", "Next step", "Learned", "Better than naive by"),
                row -> List.of(
                        text(row, "name"),
                        text(row, "target"),
                        Words.number(row.get("expected") instanceof List<?> steps ? number(steps.get(0)) : Double.NaN),
                        percent(row.get("learning_progress")),
                        percent(row.get("skill"))));
        printAlarmsAndOutputs(status);
    }

    private void printAlarmsAndOutputs(Map<String, Object> status) {
        print(
                status.get("alarms"),
                new TextTable("Alarm", "State", "Condition", "Detail"),
                row -> List.of(
                        text(row, "name"),
                        text(row, "state")
                                + (number(row.get("shelved_seconds")) > 0
                                        ? " for " + Durations.format(1000 * (long) number(row.get("shelved_seconds")))
                                        : ""),
                        Objects.equals(row.get("armed"), false) ? "not armed" : text(row, "condition"),
                        text(row, "detail")));
        groups(JsonPaths.list(status.get("readings")), "kind").forEach(this::printReadings);
        print(
                status.get("loads"),
                new TextTable("Load", "Now", "Its day"),
                row -> List.of(text(row, "name"), text(row, "why"), text(row, "detail")));
        print(
                status.get("outputs"),
                new TextTable("Output", "Where", "State", "Why"),
                row -> List.of(
                        text(row, "name"),
                        text(row, "place"),
                        Objects.equals(row.get("on"), true) ? "on" : "off",
                        text(row, "why")));
    }

    /** A row for each part of one kind, and a column for each reading. */
    private void printReadings(String kind, List<Object> readings) {
        Set<String> labels = groups(readings, "label").keySet();
        TextTable table = new TextTable(Stream.concat(Stream.of(kind), labels.stream())
                .map(word -> word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1))
                .toArray(String[]::new));
        groups(readings, "of")
                .forEach((part, own) -> table.add(Stream.concat(
                                Stream.of(part),
                                labels.stream()
                                        .map(label -> groups(own, "label").get(label))
                                        .map(one -> Words.number(
                                                number(JsonPaths.at(one, "0", "value")),
                                                JsonPaths.text(one, "0", "unit"))))
                        .toList()));
        out().printf("%n%s%n", table);
    }

    private static Map<String, List<Object>> groups(List<?> rows, String key) {
        return rows.stream()
                .collect(Collectors.groupingBy(
                        row -> JsonPaths.text(row, key), LinkedHashMap::new, Collectors.<Object>toList()));
    }

    private void print(@Nullable Object rows, TextTable table, Function<Map<?, ?>, List<String>> cells) {
        if (rows instanceof List<?> list && !list.isEmpty()) {
            list.forEach(row -> table.add(cells.apply((Map<?, ?>) row)));
            out().printf("%n%s%n", table);
        }
    }

    private static String text(Map<?, ?> row, String key) {
        return String.valueOf(row.get(key));
    }

    private static double number(@Nullable Object value) {
        return value instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    private static String percent(@Nullable Object share) {
        return share == null ? "unknown" : Math.round(100 * number(share)) + "%";
    }
}
