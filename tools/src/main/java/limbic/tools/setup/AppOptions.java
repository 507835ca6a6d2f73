package limbic.tools.setup;

import java.util.List;
import java.util.Map;
import limbic.firmware.text.JsonPaths;
import org.jspecify.annotations.Nullable;

/**
 * What the app's form asks for. Text is empty, and the cap 0, where nothing was given.
 *
 * @param appliances the entities that are taken out of the load
 * @param by the time of day by which the switch must have had its hours
 */
public record AppOptions(
        int capWatts,
        List<String> appliances,
        String priceEntity,
        String switchEntity,
        int switchWatts,
        double switchHours,
        String by,
        String notifyAction) {
    public static final AppOptions NONE = of(Map.of());

    /** From the Supervisor's {@code options.json}. */
    static AppOptions of(@Nullable Object form) {
        String by = JsonPaths.text(form, "switch_by");
        return new AppOptions(
                (int) number(form, "peak_cap", 0),
                JsonPaths.list(JsonPaths.at(form, "leave_out")).stream()
                        .map(id -> String.valueOf(id).strip())
                        .distinct()
                        .toList(),
                JsonPaths.text(form, "price_entity").strip(),
                JsonPaths.text(form, "switch").strip(),
                (int) number(form, "switch_power", 2000),
                number(form, "switch_hours", 3),
                by.isEmpty() ? "07:00" : by,
                JsonPaths.text(form, "notify_action").strip());
    }

    private static double number(@Nullable Object form, String key, double fallback) {
        return JsonPaths.at(form, key) instanceof Number given ? given.doubleValue() : fallback;
    }
}
