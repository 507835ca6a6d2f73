package limbic.firmware.journal;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import limbic.firmware.text.Words;

/** Puts the difference between two configurations' settings into words, none of which is a user's text. */
final class Edits {
    private Edits() {}

    /** Empty if there is none. */
    static String between(Map<String, ?> before, Map<String, String> now) {
        Set<String> edits = new LinkedHashSet<>();
        Set<String> keys = new TreeSet<>(before.keySet());
        keys.addAll(now.keySet());
        for (String key : keys) {
            String old = String.valueOf(before.get(key));
            String fresh = String.valueOf(now.get(key));
            if (!before.containsKey(key)) {
                edits.add("added " + tableOrKey(key, fresh, before.keySet()));
            } else if (!now.containsKey(key)) {
                edits.add("removed " + tableOrKey(key, old, now.keySet()));
            } else if (!old.equals(fresh)) {
                edits.add("changed " + key + (isHidden(old) || isHidden(fresh) ? "" : " from " + old + " to " + fresh));
            }
        }
        return Words.list(edits);
    }

    /** Its whole table, if the other configuration has no key of that. */
    private static String tableOrKey(String key, String value, Set<String> others) {
        String table = key.substring(0, Math.max(0, key.lastIndexOf('.')));
        if (others.stream().noneMatch(other -> other.startsWith(table + "."))) {
            return "[" + table + "]";
        }
        return isHidden(value) ? key : key + " = " + value;
    }

    private static boolean isHidden(String value) {
        return value.startsWith("#");
    }
}
