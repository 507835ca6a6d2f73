package limbic.tools.setup;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import limbic.firmware.device.HomeAssistantSpec;
import limbic.firmware.link.homeassistant.Connection;
import limbic.firmware.link.homeassistant.Statistic;
import limbic.firmware.text.InputException;
import limbic.firmware.text.JsonPaths;
import limbic.firmware.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The meters of an Energy dashboard, whose sum is the house's load. Totals are preferred to powers, since every
 * dashboard has them and their statistics reach further back.
 */
final class EnergyMeters {
    /** {@code feeds} says whether its energy goes to the house. Unless it is a {@code total}, it gives a power. */
    record Meter(String name, String entity, boolean total, boolean feeds, boolean solar) {}

    final List<Meter> meters = new ArrayList<>();
    final List<String> cautions = new ArrayList<>();

    /** The power from the grid, where the dashboard has it. */
    final List<String> gridPowers;

    private final Map<String, ?> states;
    private final Map<String, Statistic> lastWeek = new HashMap<>();

    EnergyMeters(@Nullable Object preferences, Map<String, ?> states, Connection connection) throws IOException {
        this.states = states;
        List<?> sources = JsonPaths.list(JsonPaths.at(preferences, "energy_sources"));
        List<?> grids = ofType(sources, "grid").toList();
        if (ids(grids, "flow_from", "stat_energy_from").isEmpty()
                && ids(grids, "power", "stat_rate").isEmpty()) {
            throw new InputException("Home Assistant's Energy dashboard has no grid consumption: add your meter under"
                    + " Settings, Dashboards, Energy");
        }
        for (String way : List.of("from", "to")) {
            for (String id : ids(sources, "flow_" + way, "stat_energy_" + way)) {
                lastWeek.put(id, Statistic.recent(connection, id, System.currentTimeMillis()));
            }
        }
        gridPowers =
                ids(grids, "power", "stat_rate").stream().filter(this::exists).toList();
        List<String> missing = add(grids, "grid", "import", "export");
        if (!missing.isEmpty()) {
            throw new InputException("the Energy dashboard's " + Words.list(missing) + " is no entity, so it has no"
                    + " live value: it was renamed, or is imported history. Choose a meter or a power sensor there");
        }
        ofType(sources, "solar").forEach(source -> leaveOut(add(List.of(source), "solar", "panels", "")));
        ofType(sources, "battery").forEach(source -> leaveOut(add(List.of(source), "battery", "discharge", "charge")));
    }

    private static Stream<?> ofType(List<?> sources, String type) {
        return sources.stream().filter(source -> JsonPaths.text(source, "type").equals(type));
    }

    /** Before 2026 a grid had its meters in lists. */
    private static List<String> ids(List<?> sources, String list, String key) {
        return sources.stream()
                .flatMap(
                        source -> Stream.concat(Stream.of(source), JsonPaths.list(JsonPaths.at(source, list)).stream()))
                .map(part -> JsonPaths.text(part, key))
                .filter(id -> !id.isEmpty())
                .distinct()
                .toList();
    }

    private boolean exists(String id) {
        return HomeAssistantSpec.isEntity(id) && states.containsKey(id);
    }

    /** A dashboard keeps a meter that was replaced, for its history. */
    private List<String> inService(List<String> totals) {
        List<String> replaced = totals.stream().filter(this::isGone).toList();
        if (replaced.size() == totals.size()) {
            return totals;
        }
        replaced.forEach(id -> cautions.add(Words.printable(id) + " has had no value for a week, so it is left out."));
        return totals.stream().filter(id -> !replaced.contains(id)).toList();
    }

    private boolean isGone(String id) {
        return (!exists(id) || JsonPaths.text(states.get(id), "state").equals("unavailable"))
                && requireNonNull(lastWeek.get(id)).isEmpty();
    }

    /** How long it may stand still although it is in use, or 0 if that is five minutes or less. */
    long intervalMillis(Meter meter) {
        return meter.total() ? requireNonNull(lastWeek.get(meter.entity())).intervalMillis() : 0;
    }

    /** Returns the totals that are missing, if there is no power to take instead. */
    private List<String> add(List<?> sources, String type, String fromName, String toName) {
        List<String> from = inService(ids(sources, "flow_from", "stat_energy_from"));
        List<String> to = inService(ids(sources, "flow_to", "stat_energy_to"));
        List<String> powers = ids(sources, "power", "stat_rate");
        List<String> missing = Stream.concat(from.stream(), to.stream())
                .filter(id -> !exists(id))
                .toList();
        boolean solar = type.equals("solar");
        if (missing.isEmpty() && (!from.isEmpty() || powers.isEmpty())) {
            from.forEach(id -> meters.add(new Meter(unique(fromName), id, true, true, solar)));
            to.forEach(id -> meters.add(new Meter(unique(toName), id, true, false, solar)));
        } else if (!powers.isEmpty() && powers.stream().allMatch(this::exists)) {
            powers.forEach(id -> meters.add(new Meter(unique(fromName), id, false, true, solar)));
        } else {
            return missing.isEmpty() ? powers.stream().filter(id -> !exists(id)).toList() : missing;
        }
        return List.of();
    }

    private String unique(String name) {
        long earlier = meters.stream()
                .filter(meter -> meter.name().matches(name + "(_\\d+)?"))
                .count();
        return earlier == 0 ? name : name + "_" + (earlier + 1);
    }

    private void leaveOut(List<String> missing) {
        if (!missing.isEmpty()) {
            cautions.add(Words.list(missing) + " is no entity, so the load is measured without that source.");
        }
    }
}
