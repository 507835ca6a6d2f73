package limbic.firmware.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds things in parsed JSON, by keys and indices. */
public final class JsonPaths {
    private static final Pattern INDEX = Pattern.compile("\\d{1,6}");
    private static final int MOST_LISTED = 40;
    private static final int DEEPEST_LISTED = 6;

    private JsonPaths() {}

    /** Null if nothing is there. */
    public static @Nullable Object at(@Nullable Object whole, List<String> path) {
        Object part = whole;
        for (String step : path) {
            if (part instanceof List<?> list && isIndexIn(list, step)) {
                part = list.get(Integer.parseInt(step));
            } else {
                part = part instanceof Map<?, ?> map ? map.get(step) : null;
            }
        }
        return part;
    }

    public static @Nullable Object at(@Nullable Object whole, String... path) {
        return at(whole, List.of(path));
    }

    /** Whether anything is there, even a null. */
    public static boolean has(@Nullable Object whole, List<String> path) {
        return at(whole, path) != null
                || (!path.isEmpty()
                        && object(at(whole, path.subList(0, path.size() - 1))).containsKey(path.get(path.size() - 1)));
    }

    /** Whether an object or a list on the way lacks the next step. One that has a null or a word there does not. */
    public static boolean leavesOut(@Nullable Object whole, List<String> path) {
        for (int steps = 1; steps <= path.size(); steps++) {
            Object parent = at(whole, path.subList(0, steps - 1));
            if (!has(whole, path.subList(0, steps))) {
                return parent instanceof Map<?, ?>
                        || (parent instanceof List<?> list && !isIndexIn(list, path.get(steps - 1)));
            }
        }
        return false;
    }

    private static boolean isIndexIn(List<?> list, String step) {
        return INDEX.matcher(step).matches() && Integer.parseInt(step) < list.size();
    }

    /** Empty unless there is text. */
    public static String text(@Nullable Object whole, String... path) {
        return at(whole, path) instanceof String text ? text : "";
    }

    /** Empty unless it is a list. */
    public static List<?> list(@Nullable Object part) {
        return part instanceof List<?> list ? list : List.of();
    }

    /** Empty unless it is an object. */
    public static Map<?, ?> object(@Nullable Object part) {
        return part instanceof Map<?, ?> map ? map : Map.of();
    }

    /** The first of its values' paths, for a message. A list is shown by its first item. */
    public static String describe(@Nullable Object whole) {
        List<String> paths = new ArrayList<>();
        gather(whole, "", DEEPEST_LISTED, paths);
        return paths.isEmpty() ? "none" : String.join(", ", paths) + (paths.size() == MOST_LISTED ? " and more" : "");
    }

    private static void gather(@Nullable Object part, String path, int depth, List<String> paths) {
        String prefix = path.isEmpty() ? "" : path + ".";
        if (depth > 0 && part instanceof Map<?, ?> map) {
            map.forEach((key, inner) -> gather(inner, prefix + key, depth - 1, paths));
        } else if (depth > 0 && part instanceof List<?> list && !list.isEmpty()) {
            gather(list.get(0), prefix + "0", depth - 1, paths);
        } else if (!path.isEmpty() && paths.size() < MOST_LISTED) {
            paths.add(Words.quote(path));
        }
    }
}
