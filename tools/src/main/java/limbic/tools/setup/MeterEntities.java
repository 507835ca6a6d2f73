package limbic.tools.setup;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import limbic.firmware.device.HomeAssistantSpec;
import limbic.firmware.link.homeassistant.Connection;
import limbic.firmware.link.homeassistant.Statistic;
import limbic.firmware.text.Durations;
import limbic.firmware.text.JsonPaths;

/** What Home Assistant's states and statistics say of the entities that a dashboard names. */
record MeterEntities(Map<String, ?> states, Connection connection) {
    /** Power sensors that show less of the totals' energy measure only some of them. */
    private static final double LEAST_SHARE = 0.85;

    boolean exists(String id) {
        return HomeAssistantSpec.isEntity(id) && states.containsKey(id);
    }

    String unit(String id) {
        return JsonPaths.text(states.get(id), "attributes", "unit_of_measurement");
    }

    long intervalMillis(String total) throws IOException {
        return Statistic.recent(connection, total, true).intervalMillis();
    }

    private boolean isSilent(String id) throws IOException {
        return isSilent(id, true) && isSilent(id, false);
    }

    private boolean isSilent(String id, boolean total) throws IOException {
        return (!exists(id) || JsonPaths.text(states.get(id), "state").equals("unavailable"))
                && Statistic.recent(connection, id, total).isEmpty();
    }

    /** Whether all have been silent for a week, and were not always: a new inverter may only be asleep. */
    boolean haveEnded(List<String> ids) throws IOException {
        boolean ever = false;
        for (String id : ids) {
            if (!isSilent(id)) {
                return false;
            }
            ever |= hasEverHad(id, true) || hasEverHad(id, false);
        }
        return ever;
    }

    private boolean hasEverHad(String id, boolean total) throws IOException {
        return !Statistic.last(366 * Durations.DAY, connection, id, total).isEmpty();
    }

    /** Those that exist, without the silent ones if any is not, or else without those that have ended. */
    List<String> inService(List<String> ids) throws IOException {
        List<String> existing = ids.stream().filter(this::exists).toList();
        List<String> live = new ArrayList<>();
        List<String> asleep = new ArrayList<>();
        for (String id : existing) {
            if (!isSilent(id)) {
                live.add(id);
            } else if (!haveEnded(List.of(id))) {
                asleep.add(id);
            }
        }
        return !live.isEmpty() ? live : !asleep.isEmpty() ? asleep : existing;
    }

    /** Over the hours of the last week that all have. Without any, they are taken to. */
    boolean measureTheSame(List<String> powers, List<String> from, List<String> to) throws IOException {
        if (isSilent(powers.get(0), false) && !isSilent(from.get(0), true)) {
            return false;
        }
        if (from.size() <= powers.size()) {
            return true;
        }
        double[] measured = hourly(powers, false);
        double[] imported = hourly(from, true);
        double[] exported = hourly(to, true);
        double lacking = IntStream.range(0, measured.length)
                .mapToDouble(h -> LEAST_SHARE * Math.abs(imported[h] - exported[h]) - Math.abs(measured[h]))
                .filter(Double::isFinite)
                .sum();
        return lacking <= 0;
    }

    private double[] hourly(List<String> ids, boolean totals) throws IOException {
        long hour = System.currentTimeMillis() / Durations.HOUR;
        double[] sums = new double[7 * 24];
        for (String id : ids) {
            Statistic week = Statistic.recent(connection, id, totals);
            Arrays.setAll(sums, h -> sums[h] + week.mean((hour - h) * Durations.HOUR, (hour - h + 1) * Durations.HOUR));
        }
        return sums;
    }
}
