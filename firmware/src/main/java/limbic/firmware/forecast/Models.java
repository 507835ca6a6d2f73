package limbic.firmware.forecast;

import java.util.List;
import limbic.firmware.forecast.auto.AutoForecaster;
import limbic.firmware.forecast.model.Baseline;
import limbic.firmware.forecast.model.BatchModels;
import limbic.firmware.forecast.model.EmotionalModels;
import limbic.firmware.forecast.model.FuzzyModels;
import limbic.firmware.forecast.model.Model;
import limbic.firmware.forecast.model.Settings;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;

/** Every model, by name. */
public final class Models {
    public static final String DEFAULT = "auto";

    private static final List<Model> ALL = List.of(
            AutoForecaster.MODEL,
            FuzzyModels.NFN,
            FuzzyModels.AMHNFS,
            FuzzyModels.WANG_MENDEL,
            EmotionalModels.ADBEL,
            EmotionalModels.NF_ADBEL,
            EmotionalModels.ENF_ADBEL,
            EmotionalModels.NFCBEL,
            BatchModels.ANFIS,
            BatchModels.SMN,
            FuzzyModels.LINEAR,
            Baseline.PERSISTENCE,
            Baseline.SEASONAL);

    private Models() {}

    public static List<String> ids() {
        return ALL.stream().map(Model::id).toList();
    }

    public static Model named(String id) {
        return ALL.stream()
                .filter(model -> model.id().equals(id))
                .findFirst()
                .orElseThrow(
                        () -> new InputException("unknown model " + Words.quote(id) + ": " + Words.suggest(id, ids())));
    }

    /** Reads what {@link Settings#describe} wrote. */
    public static Settings parse(String description) {
        Settings settings = new Settings(named(description.lines().findFirst().orElse("")));
        for (String line : description.lines().skip(1).toList()) {
            int equals = Math.max(0, line.indexOf('='));
            settings = settings.with(line.substring(0, equals), line.substring(equals + 1));
        }
        return settings;
    }
}
