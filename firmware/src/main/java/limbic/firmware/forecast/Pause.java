package limbic.firmware.forecast;

import java.util.List;

/**
 * What pauses a forecast's learning: any of these that is above one half as a step ends.
 *
 * @param sensors by their place in the pipeline
 */
public record Pause(List<Integer> sensors, List<KnownAhead> signals) {
    public static final Pause NEVER = new Pause(List.of(), List.of());

    public static final double ON = 0.5;
}
