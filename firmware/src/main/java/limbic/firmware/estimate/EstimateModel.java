package limbic.firmware.estimate;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import limbic.firmware.learn.soft.Layer;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;

/** The layers that a user may choose among. */
public enum EstimateModel {
    AUTO("auto", Layer.LINEAR, Layer.NEO_FUZZY, Layer.AMHNFS),
    LINEAR("linear", Layer.LINEAR),
    NFN("nfn", Layer.NEO_FUZZY),
    AMHNFS("amhnfs", Layer.AMHNFS),
    LINEAR_AND_NFN("linear+nfn", Layer.LINEAR, Layer.NEO_FUZZY);

    private final String id;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Set<Layer> layers;

    EstimateModel(String id, Layer... layers) {
        this.id = id;
        this.layers = Set.of(layers);
    }

    public static List<String> ids() {
        return Stream.of(values()).map(EstimateModel::id).toList();
    }

    public static EstimateModel named(String id) {
        if (!ids().contains(id)) {
            throw new InputException(Words.unknown("model of an estimate", id, ids()));
        }
        return values()[ids().indexOf(id)];
    }

    public String id() {
        return id;
    }

    public Set<Layer> layers() {
        return layers;
    }
}
