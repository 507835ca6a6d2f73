package limbic.tools.setup;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import limbic.firmware.text.JsonPaths;
import org.jspecify.annotations.Nullable;

/**
 * Where an entity keeps its list of prices.
 *
 * @param factor what makes one the price of a kWh, in whole money
 */
record PriceEntity(String id, List<String> attributes, String field, double factor) {
    /** Nord Pool's, ENTSO-e's and EPEX Spot's. */
    private static final List<List<String>> USUAL_ATTRIBUTES =
            List.of(List.of("raw_today", "raw_tomorrow"), List.of("prices"), List.of("data"));

    private static final List<String> USUAL_FIELDS = List.of("value", "price", "price_per_kwh");
    private static final Pattern CENTS = Pattern.compile("(?i)(c|ct|cents?|p|[øö]re)\\s*/.*");

    static Optional<PriceEntity> of(String id, @Nullable Object state) {
        Object attributes = JsonPaths.at(state, "attributes");
        String unit = JsonPaths.text(attributes, "unit_of_measurement");
        double factor = (CENTS.matcher(unit).matches() ? 0.01 : 1) * (unit.endsWith("MWh") ? 0.001 : 1);
        return USUAL_ATTRIBUTES.stream()
                .flatMap(lists -> USUAL_FIELDS.stream()
                        .filter(field -> JsonPaths.at(attributes, lists.get(0), "0", field) instanceof Number)
                        .map(field -> new PriceEntity(id, lists, field, factor)))
                .findFirst();
    }
}
