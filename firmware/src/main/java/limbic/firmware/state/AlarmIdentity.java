package limbic.firmware.state;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * An alarm as the key of its delays describes it.
 *
 * @param owner its board and its name
 * @param does its output and its delays
 */
record AlarmIdentity(String key, String owner, String watches, String does) {
    private static final String DELAYS = "delays\t";
    private static final Pattern NUMBER = Pattern.compile("(?<= )-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

    /** In their conditions, the {@code sensors} of a former name get the present one. */
    static List<AlarmIdentity> among(Collection<String> keys, Map<String, String> sensors) {
        List<AlarmIdentity> alarms = new ArrayList<>();
        Pattern former = Pattern.compile(sensors.keySet().stream()
                .sorted(Comparator.comparingInt(String::length).reversed())
                .map(Pattern::quote)
                .collect(joining("|", "(?<![^ ])(", ")(?![^ ,])")));
        for (String key : keys) {
            if (key.startsWith(DELAYS)) {
                String[] lines = key.substring(DELAYS.length()).split("\n", 3);
                String watches = former.matcher(lines[1])
                        .replaceAll(name -> Matcher.quoteReplacement(sensors.getOrDefault(name.group(), name.group())));
                alarms.add(new AlarmIdentity(key, lines[0], watches, lines[2]));
            }
        }
        return alarms;
    }

    String board() {
        return owner.split("\t", 2)[0];
    }

    String output() {
        return does.split("\t", 2)[0];
    }

    /** Its condition without the numbers. */
    String shape() {
        return NUMBER.matcher(watches).replaceAll("#");
    }

    /** How far apart the numbers of two conditions of one shape are, each as a share of its size. */
    double distanceTo(AlarmIdentity other) {
        double[] own = numbers();
        double[] others = other.numbers();
        return IntStream.range(0, Math.min(own.length, others.length))
                .mapToDouble(n -> own[n] == others[n]
                        ? 0
                        : Math.abs(own[n] - others[n]) / (Math.abs(own[n]) + Math.abs(others[n])))
                .sum();
    }

    private double[] numbers() {
        return NUMBER.matcher(watches)
                .results()
                .mapToDouble(number -> Double.parseDouble(number.group()))
                .toArray();
    }
}
