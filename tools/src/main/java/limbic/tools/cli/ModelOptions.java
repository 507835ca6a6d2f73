package limbic.tools.cli;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import limbic.firmware.forecast.Models;
import limbic.firmware.forecast.model.Settings;
import picocli.CommandLine.Option;

/** The options that choose a model and its settings. */
final class ModelOptions {
    @Option(
            names = "--model",
            paramLabel = "NAME",
            completionCandidates = Ids.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: " + Models.DEFAULT + ".")
    String model = Models.DEFAULT;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "A setting of the model; docs/models.md lists them.")
    Map<String, String> values = new LinkedHashMap<>();

    Settings settings() {
        Settings settings = new Settings(Models.named(model));
        for (Map.Entry<String, String> value : values.entrySet()) {
            settings = settings.with(value.getKey(), value.getValue());
        }
        return settings;
    }

    static final class Ids implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Models.ids().iterator();
        }
    }
}
