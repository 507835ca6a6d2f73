package limbic.tools.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import limbic.firmware.estimate.Estimate;
import limbic.firmware.estimate.EstimateKey;
import limbic.firmware.estimate.EstimatedTarget;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.forecast.ForecastKey;
import limbic.firmware.forecast.model.Curve;
import limbic.firmware.state.StateImage;
import limbic.firmware.state.StoredSection;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.tools.show.ExplanationText;
import limbic.tools.show.Sparkline;
import limbic.tools.show.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "explain", description = "Shows what the forecasts and estimates in a state file have learned.")
final class ExplainCommand extends BaseCommand {
    @Parameters(paramLabel = "STATE", description = "A state file, or the folder that holds it.")
    Path path;

    @Override
    void run() {
        Path file = Files.isDirectory(path) ? path.resolve("state") : path;
        Map<String, StoredSection> sections = StateImage.read(file);
        if (sections.keySet().stream()
                .allMatch(key -> ForecastKey.parse(key).isEmpty()
                        && EstimateKey.parse(key).isEmpty())) {
            throw new InputException(file + " holds no forecast and no estimate");
        }
        sections.forEach(
                (text, section) -> ForecastKey.parse(text).ifPresent(key -> explain(key, key.revive(section))));
        sections.forEach(
                (text, section) -> EstimateKey.parse(text).ifPresent(key -> explain(key, key.revive(section))));
    }

    private void explain(EstimateKey key, Estimate estimate) {
        for (int target = 0; target < key.targets(); target++) {
            EstimatedTarget learned = estimate.target(target);
            out().printf(
                            "%s, estimated by %s: %s learned. %s%n%n%s%n",
                            Words.printable(key.names().get(target)),
                            key.model().id(),
                            Words.count(learned.examples(), "reading"),
                            Double.isNaN(learned.usualError())
                                    ? "That is too few for an estimate."
                                    : "Its RMSE is "
                                            + Words.number(
                                                    learned.usualError(),
                                                    key.units().get(target)) + ", against "
                                            + Words.number(learned.deviation()) + " for the mean.",
                            ExplanationText.of(key, estimate, target).text());
        }
    }

    private void explain(ForecastKey key, Forecast forecast) {
        for (int target = 0; target < key.shape().targets(); target++) {
            out().printf(
                            "%s, by %s: %s of %s, %d%% learned. Its RMSE is %s.%n%n",
                            Words.printable(key.signals().get(target)),
                            key.settings().model().id(),
                            Words.count(forecast.steps(), "step"),
                            Durations.format(key.shape().stepMillis()),
                            (int) (100 * forecast.forecaster().progress(target)),
                            forecast.scoreboard(target).verdict());
            TextTable table = new TextTable(
                    "Curve",
                    "Over",
                    "In "
                            + (key.units().get(target).isEmpty()
                                    ? "its unit"
                                    : key.units().get(target)));
            for (Curve curve : forecast.forecaster().explain(target, key.signals())) {
                table.add(
                        curve.title(),
                        curve.axis() + " " + Words.number(curve.x().get(0)) + " to "
                                + Words.number(curve.x().get(curve.x().size() - 1)),
                        Sparkline.of(curve.y()));
            }
            if (table.rows().size() > 1) {
                out().printf("%s%n%n", table);
            }
        }
    }
}
