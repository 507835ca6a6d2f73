package limbic.firmware.model;

import java.util.List;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;

/** Every model, by name. */
public final class Models {
    public static final String DEFAULT = "nfn";

    private static final List<Model> ALL = List.of(
            FuzzyModels.NFN,
            FuzzyModels.AMHNFS,
            FuzzyModels.WANG_MENDEL,
            EmotionalModels.ADBEL,
            EmotionalModels.NF_ADBEL,
            EmotionalModels.ENF_ADBEL,
            EmotionalModels.NFCBEL,
            BatchModels.ANFIS,
            BatchModels.SMN,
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
}
