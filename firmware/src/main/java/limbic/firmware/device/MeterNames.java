package limbic.firmware.device;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import limbic.hal.protocol.MeterField;

/** The fields that go by the same name on every smart meter. */
public final class MeterNames {
    private static final String TARIFFS = "1-0:%1$d.8.1 + 1-0:%1$d.8.2 + 1-0:%1$d.8.3 + 1-0:%1$d.8.4";

    /** Historique has one total for each period of its tariff. */
    private static final List<String> LINKY_IMPORT = List.of(
            "EAST",
            "BASE",
            "HCHC + HCHP",
            "EJPHN + EJPHPM",
            "BBRHCJB + BBRHPJB + BBRHCJW + BBRHPJW + BBRHCJR + BBRHPJR");

    private static final Map<String, MeterField> OBIS = new TreeMap<>(Map.ofEntries(
            obis("power", "1-0:1.7.0 - 1-0:2.7.0"),
            obis("import", "1-0:1.7.0"),
            obis("export", "1-0:2.7.0"),
            obis("demand_mean", "1-0:1.4.0"),
            obis("demand_peak", "1-0:1.6.0"),
            obis("import_total", "1-0:1.8.0", TARIFFS.formatted(1)),
            obis("export_total", "1-0:2.8.0", TARIFFS.formatted(2)),
            obis("import_total_1", "1-0:1.8.1"),
            obis("import_total_2", "1-0:1.8.2"),
            obis("export_total_1", "1-0:2.8.1"),
            obis("export_total_2", "1-0:2.8.2")));

    /** It sends no watts, so its powers are totals, whose rise the sensor takes. */
    private static final Map<String, MeterField> LINKY = new TreeMap<>(Map.of(
            "power",
                    MeterField.of(
                            1000,
                            LINKY_IMPORT.stream()
                                    .map(sum -> sum.equals("EAST") ? "EAST - EAIT" : sum)
                                    .toList()),
            "import", MeterField.of(1000, LINKY_IMPORT),
            "export", MeterField.of(1000, List.of("EAIT")),
            "import_total", MeterField.of(1000, LINKY_IMPORT),
            "export_total", MeterField.of(1000, List.of("EAIT")),
            "import_total_1", MeterField.of(1000, List.of("EASF01", "HCHC")),
            "import_total_2", MeterField.of(1000, List.of("EASF02", "HCHP")),
            "apparent_power", MeterField.of(1, List.of("SINSTS", "PAPP"))));

    private MeterNames() {}

    private static Map.Entry<String, MeterField> obis(String name, String... sums) {
        return Map.entry(name, MeterField.of(1, List.of(sums)));
    }

    static Map<String, MeterField> of(SerialProtocol protocol) {
        return protocol == SerialProtocol.LINKY ? LINKY : OBIS;
    }

    /** Those that a meter which sends these codes or labels has. */
    public static List<String> among(SerialProtocol protocol, List<String> sent) {
        return of(protocol).entrySet().stream()
                .filter(named -> named.getValue().sums().stream()
                        .anyMatch(sum -> sent.contains(sum.plus().get(0))))
                .map(Map.Entry::getKey)
                .toList();
    }
}
