package limbic.firmware.link.homeassistant;

import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import limbic.firmware.device.HomeAssistantSpec;
import limbic.firmware.device.Outlets;
import limbic.firmware.loop.Firmware;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Json;
import limbic.firmware.text.JsonPaths;
import limbic.firmware.text.ThrottledLog;
import limbic.hal.device.RemoteSwitch;
import org.jspecify.annotations.Nullable;

/** Serves the outputs that are entities of one Home Assistant. */
final class EntitySwitches implements HomeAssistant.Job {
    private static final long GLANCE_MILLIS = RemoteSwitch.GLANCE_NANOS / Durations.NANOS_PER_MILLI;
    private static final int GLANCES_A_ROUND = 150;

    private final Map<String, RemoteSwitch> switches;
    private final Set<String> available = new HashSet<>();
    private final ThrottledLog warnings;

    private EntitySwitches(Map<String, RemoteSwitch> switches, ThrottledLog warnings) {
        this.switches = switches;
        this.warnings = warnings;
    }

    static Optional<EntitySwitches> of(Firmware firmware, HomeAssistantSpec spec, ThrottledLog warnings) {
        Map<String, RemoteSwitch> own = new LinkedHashMap<>();
        firmware.pipeline().connectedSwitches().forEach((outlet, remote) -> {
            if (outlet instanceof Outlets.Entity entity && entity.device().equals(spec.name())) {
                own.put(entity.id(), remote);
            }
        });
        return own.isEmpty() ? Optional.empty() : Optional.of(new EntitySwitches(own, warnings));
    }

    @Override
    public void begin(Connection connection) throws IOException {
        connection.subscribe(this::hear, "subscribe_entities", "entity_ids", List.copyOf(switches.keySet()));
        connection.listen(GLANCE_MILLIS);
    }

    private void hear(@Nullable Object event) {
        switches.forEach((id, remote) -> {
            String state = JsonPaths.text(event, "a", id, "s") + JsonPaths.text(event, "c", id, "+", "s");
            if (state.equals("on") || state.equals("off")) {
                remote.report(state.equals("on"));
                if (available.add(id)) {
                    remote.lose();
                }
            } else if (!state.isEmpty()
                    || JsonPaths.list(JsonPaths.at(event, "r")).contains(id)) {
                available.remove(id);
                remote.lose();
            }
        });
    }

    @Override
    public void round(Connection connection) throws IOException {
        for (int glance = 0; glance < GLANCES_A_ROUND; glance++) {
            for (Map.Entry<String, RemoteSwitch> each : switches.entrySet()) {
                if (each.getValue().isDue(System.nanoTime())) {
                    send(connection, each.getKey(), each.getValue());
                }
            }
            connection.listen(GLANCE_MILLIS);
        }
    }

    /** Home Assistant says nothing against a command for an entity that is missing or unavailable. */
    private void send(Connection connection, String id, RemoteSwitch remote) throws IOException {
        boolean on = remote.wanted();
        String trouble;
        try {
            connection.call(
                    "call_service",
                    "domain",
                    id.substring(0, id.indexOf('.')),
                    "service",
                    on ? "turn_on" : "turn_off",
                    "target",
                    Json.object("entity_id", id));
            trouble = available.contains(id) ? "" : "it is unavailable, or does not exist";
        } catch (Connection.Refusal e) {
            trouble = String.valueOf(e.getMessage());
        }
        remote.tried(on, trouble.isEmpty(), System.nanoTime());
        if (!trouble.isEmpty()) {
            warnings.report("switch " + id, "Home Assistant: " + id + " cannot be switched: " + trouble);
        }
    }

    @Override
    public void lose() {
        available.clear();
        switches.values().forEach(RemoteSwitch::lose);
    }
}
