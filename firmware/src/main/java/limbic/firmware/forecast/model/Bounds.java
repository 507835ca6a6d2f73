package limbic.firmware.forecast.model;

import java.util.List;
import limbic.firmware.learn.Range;
import limbic.firmware.text.InputException;

/** The settings that fix the range of the targets. */
public final class Bounds {
    public static final List<Setting> SETTINGS =
            List.of(Setting.real("min", "", -1e18, 1e18), Setting.real("max", "", -1e18, 1e18));

    private Bounds() {}

    /** The range that the settings give the targets, or else one to be learned. */
    public static Range range(Settings chosen) {
        if (!chosen.has("min") && !chosen.has("max")) {
            return Range.learned();
        }
        if (!chosen.has("min") || !chosen.has("max") || chosen.real("min") >= chosen.real("max")) {
            throw new InputException("set both min and max, with min below max, or neither");
        }
        return Range.fixed(chosen.real("min"), chosen.real("max"));
    }
}
