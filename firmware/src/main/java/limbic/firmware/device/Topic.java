package limbic.firmware.device;

import java.util.List;
import limbic.firmware.toml.Section;

/**
 * Where on the broker a value is.
 *
 * @param field the keys and indices that lead to it in JSON; empty where the payload is the value itself
 */
public record Topic(String name, List<String> field) {
    private static final int LONGEST_NAME = 512;

    public static Topic read(Section section) {
        return new Topic(name(section, "topic"), section.jsonPath("field"));
    }

    static String name(Section section, String key) {
        String name = section.text(key);
        if (name.contains("+") || name.contains("#") || name.length() > LONGEST_NAME) {
            section.problem(key, "give one topic of at most " + LONGEST_NAME + " characters, without + or #");
        }
        return name;
    }
}
