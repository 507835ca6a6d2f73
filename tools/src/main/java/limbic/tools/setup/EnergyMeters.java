package limbic.tools.setup;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import limbic.firmware.device.HomeAssistantSpec;
import limbic.firmware.device.HomeAssistantSpec.History;
import limbic.firmware.link.homeassistant.Connection;
import limbic.firmware.text.InputException;
import limbic.firmware.text.JsonPaths;
import limbic.firmware.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The meters of an Energy dashboard, whose sum is the house's load. A power sensor is preferred, since it is prompt.
 * Totals that are not read live serve as history.
 */
final class EnergyMeters {
    /** What a meter is of, and the names of its power sensor and of its two totals. */
    enum Kind {
        GRID("grid_power", "import", "export"),
        SOLAR("panels", "panels", "panels_use"),
        BATTERY("battery", "discharge", "charge"),
        APPLIANCE("appliance", "appliance", "appliance");

        private final String power;
        private final String from;
        private final String to;

        Kind(String power, String from, String to) {
            this.power = power;
            this.from = from;
            this.to = to;
        }
    }

    /**
     * @param total whether its entity gives energy, and not power
     * @param feeds whether its energy goes to the house
     * @param intervalMillis how long it may stand still although it is in use, or 0 if that is five minutes or less
     */
    record Meter(
            String name,
            String entity,
            Kind kind,
            boolean total,
            boolean feeds,
            History history,
            long intervalMillis) {}

    private static final History NO_HISTORY = new History(List.of(), List.of());

    final List<Meter> meters = new ArrayList<>();
    final List<String> cautions = new ArrayList<>();
    private final List<?> sources;
    private final MeterEntities entities;
    private final Set<Kind> incomplete = EnumSet.noneOf(Kind.class);
    private final List<Object> retiredSources = new ArrayList<>();

    EnergyMeters(@Nullable Object preferences, Map<String, ?> states, Connection connection) throws IOException {
        entities = new MeterEntities(states, connection);
        sources = JsonPaths.list(JsonPaths.at(preferences, "energy_sources"));
        List<?> grids = ofKind(Kind.GRID);
        if (ids(grids, "flow_from", "stat_energy_from").isEmpty()
                && ids(grids, "power", "stat_rate").isEmpty()) {
            throw new InputException("Home Assistant's Energy dashboard has no grid consumption: add your meter under"
                    + " Settings, Dashboards, Energy");
        }
        addGrids(grids);
        for (Kind kind : List.of(Kind.SOLAR, Kind.BATTERY)) {
            addDevices(kind);
        }
    }

    /** Several may be tariffs of one meter, a supplier's view of it, or connections that each have a power sensor. */
    private void addGrids(List<?> grids) throws IOException {
        List<Object> ended = new ArrayList<>();
        List<List<Object>> connections = new ArrayList<>();
        for (Object grid : grids) {
            if (entities.haveEnded(allIds(List.of(grid)))) {
                ended.add(grid);
            } else {
                connections.add(new ArrayList<>(List.of(grid)));
            }
        }
        List<List<String>> powers = connections.stream()
                .map(own -> ids(own, "power", "stat_rate"))
                .distinct()
                .toList();
        boolean paired = !powers.isEmpty()
                && powers.size() == connections.size()
                && powers.stream().allMatch(own -> own.size() == 1);
        if (paired) {
            connections.get(0).addAll(ended);
        }
        for (List<?> together : paired ? connections : List.of(grids)) {
            List<String> missing = add(together, Kind.GRID);
            if (!missing.isEmpty()) {
                throw new InputException("the Energy dashboard's " + Words.list(missing) + " is no entity, so it has no"
                        + " live value: it was renamed, or is imported history. Add a meter or a power sensor there");
            }
        }
    }

    /** A dashboard keeps one that was replaced, for its history. That goes to the first one in service. */
    private void addDevices(Kind kind) throws IOException {
        List<Object> retired = new ArrayList<>();
        List<Object> inUse = new ArrayList<>();
        for (Object source : ofKind(kind)) {
            (entities.haveEnded(allIds(List.of(source))) ? retired : inUse).add(source);
        }
        retiredSources.addAll(retired);
        allIds(retired)
                .forEach(id -> cautions.add(id + " has had no value for a week, so it is no part of the live load."));
        for (Object source : inUse) {
            List<String> missing = add(
                    Stream.concat(Stream.of(source), retired.stream().filter(any -> !has(kind)))
                            .toList(),
                    kind);
            if (!missing.isEmpty()) {
                incomplete.add(kind);
                cautions.add(Words.list(missing) + " is no entity, so the load is measured without that source.");
            }
        }
    }

    private static List<String> allIds(List<?> own) {
        return Stream.of(
                        ids(own, "flow_from", "stat_energy_from"),
                        ids(own, "flow_to", "stat_energy_to"),
                        ids(own, "power", "stat_rate"))
                .flatMap(List::stream)
                .toList();
    }

    private List<?> ofKind(Kind kind) {
        return sources.stream()
                .filter(source -> JsonPaths.text(source, "type").equals(Words.of(kind)))
                .toList();
    }

    /** Before 2026 a grid had its meters in lists. */
    private static Stream<?> all(List<?> sources, String list, String key) {
        return sources.stream()
                .flatMap(
                        source -> Stream.concat(Stream.of(source), JsonPaths.list(JsonPaths.at(source, list)).stream()))
                .flatMap(part -> Stream.ofNullable(JsonPaths.at(part, key)));
    }

    private static List<String> ids(List<?> sources, String list, String key) {
        return all(sources, list, key)
                .map(String::valueOf)
                .filter(HomeAssistantSpec::isAStatistic)
                .distinct()
                .toList();
    }

    /** Returns what is missing, if nothing is live. */
    private List<String> add(List<?> own, Kind kind) throws IOException {
        List<String> from = ids(own, "flow_from", "stat_energy_from");
        List<String> to = ids(own, "flow_to", "stat_energy_to");
        List<String> liveFrom = entities.inService(from);
        List<String> liveTo = entities.inService(to);
        List<String> powers = entities.inService(ids(own, "power", "stat_rate"));
        if (!powers.isEmpty() && (liveFrom.isEmpty() || entities.measureTheSame(powers, liveFrom, liveTo))) {
            History history = powers.size() > 1 || from.isEmpty() ? NO_HISTORY : new History(from, to);
            if (powers.size() > 1 && !from.isEmpty()) {
                cautions.add("It is not known which totals go with " + Words.list(powers)
                        + ", so only their own statistics are learned.");
            }
            powers.forEach(id -> meters.add(new Meter(unique(kind.power), id, kind, false, true, history, 0)));
            return List.of();
        }
        if (liveFrom.isEmpty() || (kind == Kind.BATTERY && liveTo.isEmpty() && !to.isEmpty())) {
            return allIds(own).stream().filter(id -> !entities.exists(id)).toList();
        }
        if (!powers.isEmpty() && !entities.haveEnded(powers)) {
            cautions.add(Words.list(powers) + " does not measure all of " + Words.list(liveFrom)
                    + ", so the totals are read.");
        }
        addTotals(from, liveFrom, kind, true);
        addTotals(to, liveTo, kind, false);
        return List.of();
    }

    private void addTotals(List<String> all, List<String> live, Kind kind, boolean feeds) throws IOException {
        List<String> past = all.stream().filter(id -> !live.contains(id)).toList();
        past.stream()
                .filter(id -> kind == Kind.GRID && HomeAssistantSpec.isEntity(id))
                .forEach(id -> cautions.add(id + " has had no value for a week, so it serves only as history."));
        for (String id : live) {
            History history = id.equals(live.get(0)) ? new History(past, List.of()) : NO_HISTORY;
            meters.add(new Meter(
                    unique(feeds ? kind.from : kind.to), id, kind, true, feeds, history, entities.intervalMillis(id)));
        }
    }

    /** Takes an appliance's power or energy out of the load. */
    void leaveOut(String id) throws IOException {
        String unit = entities.unit(id);
        if (!entities.exists(id) || !unit.matches("[mkM]?Wh?")) {
            cautions.add(Words.quote(id) + " is no sensor of power or energy, so it is not left out of the load.");
            return;
        }
        boolean total = unit.endsWith("h");
        long intervalMillis = total ? entities.intervalMillis(id) : 0;
        meters.add(
                new Meter(unique(Kind.APPLIANCE.power), id, Kind.APPLIANCE, total, false, NO_HISTORY, intervalMillis));
    }

    private String unique(String name) {
        long earlier = meters.stream()
                .filter(meter -> meter.name().matches(name + "(_\\d+)?"))
                .count();
        return earlier == 0 ? name : name + "_" + (earlier + 1);
    }

    boolean has(Kind kind) {
        return meters.stream().anyMatch(meter -> meter.kind() == kind);
    }

    /** Whether all that the house exports can be accounted for. */
    boolean metersAllPanels() {
        return has(Kind.SOLAR) && incomplete.isEmpty();
    }

    /** Whether a forecast is linked to each of the panels in use, so that their sum is that of all. */
    boolean hasSolarForecast() {
        return has(Kind.SOLAR)
                && !incomplete.contains(Kind.SOLAR)
                && ofKind(Kind.SOLAR).stream()
                        .filter(source -> !retiredSources.contains(source))
                        .allMatch(source -> !JsonPaths.list(JsonPaths.at(source, "config_entry_solar_forecast"))
                                .isEmpty());
    }

    /** The dashboard's fixed price for a kWh. */
    Optional<Number> price(boolean ofImport) {
        List<?> grids = ofKind(Kind.GRID);
        List<?> exports = grids.stream()
                .flatMap(grid -> JsonPaths.list(JsonPaths.at(grid, "flow_to")).stream())
                .toList();
        Stream<?> prices = ofImport
                ? all(grids, "flow_from", "number_energy_price")
                : Stream.concat(all(grids, "", "number_energy_price_export"), all(exports, "", "number_energy_price"));
        return prices.filter(Number.class::isInstance).map(Number.class::cast).findFirst();
    }
}
