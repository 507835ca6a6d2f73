package limbic.rigs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import limbic.firmware.text.Durations;
import limbic.tools.testing.Csv;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import limbic.tools.testing.SteppedRig;

/** The standby table of docs/wear.md, from a year of each public home. */
final class StandbyAccuracy {
    private static final int FOLLOWED_DAYS = 30;

    private StandbyAccuracy() {}

    static String markdown() throws IOException {
        List<double[]> homes = new ArrayList<>(List.of(
                watts("hourly/home-france.csv", 1000),
                watts("hourly/home-australia.csv", 1000),
                watts("hourly/home-belgium.csv", 6)));
        for (int home = 1; home <= 17; home += 2) {
            homes.add(watts("homes/california-%02d.csv".formatted(home), 1000));
        }
        StringBuilder table = new StringBuilder("| Added | Caught within 30 days | Median days |\n|---|---|---|\n");
        for (int added : List.of(50, 150, 300)) {
            table.append(row(homes, added));
        }
        int alarms = 0;
        for (double[] home : homes) {
            alarms += raisedDays(home.length, hour -> home[hour]).size();
        }
        return table + "| Nothing | " + alarms + " alarms in all the homes' records | |\n";
    }

    private static String row(List<double[]> homes, int added) throws IOException {
        List<Long> delays = new ArrayList<>();
        int trials = 0;
        for (double[] home : homes) {
            for (int onset = 60; onset <= 240 && 24 * (onset + FOLLOWED_DAYS) < home.length; onset += 90) {
                int from = onset;
                trials++;
                raisedDays(24 * (onset + FOLLOWED_DAYS), hour -> home[hour] + (hour >= 24 * from ? added : 0)).stream()
                        .filter(day -> day >= from)
                        .findFirst()
                        .ifPresent(day -> delays.add(day - from));
            }
        }
        delays.sort(null);
        return "| " + added + " W | " + delays.size() + " of " + trials + " | " + delays.get(delays.size() / 2)
                + " |\n";
    }

    private static double[] watts(String file, double factor) throws IOException {
        return Files.readAllLines(Project.data(file)).stream()
                .skip(1)
                .map(line -> line.split(",", -1)[1])
                .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : factor * Double.parseDouble(cell))
                .toArray();
    }

    private static List<Long> raisedDays(int hours, IntToDoubleFunction watts) throws IOException {
        Path file = Files.writeString(Files.createTempFile("home", ".csv"), Csv.series("1h", hours, watts));
        try {
            return Result.of("detect", file)
                    .ok()
                    .lines()
                    .filter(line -> line.matches("\\d{4}-.*standby.*"))
                    .map(line -> Instant.parse(line.split(" ")[0]).toEpochMilli())
                    .map(millis -> (millis - SteppedRig.MONDAY_MILLIS) / Durations.DAY)
                    .toList();
        } finally {
            Files.delete(file);
        }
    }
}
