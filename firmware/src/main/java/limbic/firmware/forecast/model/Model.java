package limbic.firmware.forecast.model;

import java.util.List;
import limbic.firmware.text.InputException;

/** A kind of forecaster, by the name that users know it. */
public interface Model {
    String id();

    List<Setting> settings();

    /** Whether it must be fitted in batch before it can forecast. */
    default boolean needsFit(Settings settings) {
        return false;
    }

    /** Throws {@link InputException} if the settings do not suit each other or the shape. */
    Forecaster create(Shape shape, Settings settings);

    /** Refuses what {@link #create} would, without taking the memory for a whole horizon. Returns the settings. */
    default Settings check(Shape shape, Settings settings) {
        settings.fitted().ifPresent(fitted -> fitted.requireToCover(shape));
        create(
                new Shape(
                        shape.targets(),
                        shape.inputs(),
                        shape.known(),
                        1,
                        shape.stepMillis(),
                        shape.calendar(),
                        shape.quantiles()),
                settings);
        return settings;
    }
}
