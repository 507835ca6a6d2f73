package limbic.firmware.link.homeassistant;

import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import limbic.firmware.device.HomeAssistantSpec;
import limbic.firmware.device.SeriesShape;
import limbic.firmware.link.SentSeries;
import limbic.firmware.loop.Firmware;
import limbic.firmware.text.DatedText;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.JsonPaths;
import limbic.firmware.text.ThrottledLog;
import limbic.firmware.text.Words;

/** Fills signals known ahead from entities' attributes, and from the answers to actions. */
final class PriceLists {
    private static final long PERIOD_NANOS = 15 * Durations.MINUTE * Durations.NANOS_PER_MILLI;

    /** An action may ask a service outside each time, so a failure is not tried again at once. */
    private static final long RETRY_NANOS = 2 * Durations.MINUTE * Durations.NANOS_PER_MILLI;

    private static final String EACH_DAY = "{day}";

    private final List<HomeAssistantSpec.PriceList> lists;
    private final Firmware firmware;
    private final ZoneId zone;
    private final ThrottledLog warnings;
    private final Map<String, String> troubles = new ConcurrentHashMap<>();
    private final Map<String, Long> dueNanos = new HashMap<>();

    PriceLists(List<HomeAssistantSpec.PriceList> lists, Firmware firmware, ThrottledLog warnings) {
        this.lists = lists;
        this.firmware = firmware;
        this.warnings = warnings;
        zone = firmware.config().board().zone();
        lists.forEach(list -> firmware.companions()
                .join(list.name() + " from " + list.source(), () -> Optional.ofNullable(troubles.get(list.name()))));
    }

    void refreshIfDue(Connection connection) throws IOException {
        for (HomeAssistantSpec.PriceList list : lists) {
            long nowNanos = System.nanoTime();
            if (nowNanos - dueNanos.getOrDefault(list.name(), nowNanos) < 0) {
                continue;
            }
            try {
                List<?> entries =
                        list.attributes().isEmpty() ? answered(connection, list) : attributes(connection, list);
                SeriesShape shape = new SeriesShape(
                        List.of(), list.shape().field(), list.shape().time());
                firmware.pipeline().series(list.name()).update(new SentSeries(shape, zone).read(entries));
                dueNanos.put(list.name(), nowNanos + PERIOD_NANOS);
                troubles.remove(list.name());
            } catch (Connection.Refusal | InputException e) {
                dueNanos.put(list.name(), nowNanos + RETRY_NANOS);
                troubles.put(list.name(), String.valueOf(e.getMessage()));
                warnings.report(
                        "known " + list.name(),
                        "Home Assistant: " + list.source() + " does not give " + Words.quote(list.name()) + ": "
                                + e.getMessage());
            }
        }
    }

    /** The whole state comes before the answer to the next command. Tomorrow's attribute is empty until noon. */
    private static List<?> attributes(Connection connection, HomeAssistantSpec.PriceList list) throws IOException {
        List<Object> states = new ArrayList<>();
        int subscription = connection.subscribe(
                event -> states.add(JsonPaths.object(JsonPaths.at(event, "a", list.source(), "a"))),
                "subscribe_entities",
                "entity_ids",
                List.of(list.source()));
        connection.call("ping");
        connection.unsubscribe(subscription);
        Object all = JsonPaths.at(states, "0");
        List<?> entries = list.attributes().stream()
                .flatMap(key -> JsonPaths.list(
                        JsonPaths.at(JsonPaths.at(all, key), list.shape().path()))
                        .stream())
                .toList();
        if (entries.isEmpty()) {
            throw new InputException(
                    JsonPaths.object(all).isEmpty()
                            ? "there is no such entity, or not yet"
                            : "its attributes are " + JsonPaths.describe(all));
        }
        return entries;
    }

    /** One that is asked for each day fails for tomorrow until that is published. */
    private List<?> answered(Connection connection, HomeAssistantSpec.PriceList list) throws IOException {
        LocalDate today = LocalDate.now(zone);
        List<Object> entries = new ArrayList<>(ask(connection, list, today, today));
        try {
            if (list.data().containsValue(EACH_DAY)) {
                entries.addAll(ask(connection, list, today, today.plusDays(1)));
            }
        } catch (Connection.Refusal | InputException unpublished) {
            // Today's stand alone.
        }
        return entries;
    }

    private List<?> ask(Connection connection, HomeAssistantSpec.PriceList list, LocalDate today, LocalDate day)
            throws IOException {
        Map<String, String> data = new TreeMap<>(list.data());
        data.replaceAll((key, value) -> value.equals(EACH_DAY) ? day.toString() : DatedText.fill(value, today, zone));
        String[] action = list.source().split("\\.", 2);
        Object answer = JsonPaths.at(
                connection.call(
                        "call_service",
                        "domain",
                        action[0],
                        "service",
                        action[1],
                        "service_data",
                        data,
                        "return_response",
                        true),
                "response");
        Object series = JsonPaths.at(answer, list.shape().path());
        // The only area, or the only home, needs no path.
        while (series instanceof Map<?, ?> one && one.size() == 1) {
            series = one.values().iterator().next();
        }
        if (!(series instanceof List<?> entries)) {
            throw new InputException("path leads to no list; its answer has " + JsonPaths.describe(answer));
        }
        return entries;
    }
}
