package limbic.rigs;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;

/** The accuracy table of docs/estimates.md, from the public data. */
final class EstimateAccuracy {
    private record Plant(String name, String file, String target, String... flags) {}

    private static final List<Plant> PLANTS = List.of(
            new Plant("Campus: cooling", "soft/campus-cooling.csv", "cooling"),
            new Plant("Debutanizer: butane", "soft/debutanizer.csv", "butane"),
            new Plant("Solar array: power", "soft/solar-array.csv", "ac_power"),
            new Plant("Sulphur recovery: H₂S", "soft/sulphur-h2s.csv", "h2s"),
            new Plant("Gas turbine: NOx", "soft/turbine-nox.csv", "NOX"),
            new Plant("Wind turbine: power", "soft/wind-turbine.csv", "power_kw"),
            new Plant("**Unseen** solar plant: power", "solar/australia-1.csv", "value"),
            new Plant("**Unseen** waterworks: pH", "anomaly/labelled/water/water-2017.csv.gz", "pH", "--ignore=label"),
            new Plant("**Unseen** pump: temperature", "anomaly/skab/anomaly-free/anomaly-free.csv", "Temperature"),
            new Plant(
                    "**Unseen** weather: wind", "series/wind-speed-vancouver-hourly-2017-2019.csv", "wind_speed_km_h"),
            new Plant("**Unseen** home: reactive power", "series/home-france-hourly.csv", "reactive_power_kvar"));

    private EstimateAccuracy() {}

    static String markdown() throws IOException {
        StringBuilder table =
                new StringBuilder("| Target | Last given | `nfn` | `amhnfs` | `linear+nfn` | `auto` | % in its band |\n"
                        + "|---|---|---|---|---|---|---|\n");
        for (Plant plant : PLANTS) {
            Result auto = estimate(plant, "auto");
            table.append(String.format(
                    Locale.ROOT,
                    "| %s | %.2f | %.2f | %.2f | %.2f | %.2f | %.0f |\n",
                    plant.name(),
                    auto.number("last_given", "rmse") / auto.number("linear", "rmse"),
                    overLinear(estimate(plant, "nfn")),
                    overLinear(estimate(plant, "amhnfs")),
                    overLinear(estimate(plant, "linear+nfn")),
                    overLinear(auto),
                    100 * auto.number("in_band")));
        }
        return table.toString();
    }

    private static Result estimate(Plant plant, String model) {
        return Result.of(Stream.concat(
                        Stream.of("estimate", Project.data(plant.file()), "--json"),
                        Stream.concat(
                                Stream.of("--target", plant.target(), "--model", model), Stream.of(plant.flags())))
                .toArray());
    }

    private static double overLinear(Result result) throws IOException {
        return result.number("rmse") / result.number("linear", "rmse");
    }
}
