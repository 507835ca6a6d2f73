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
        String name = section.text("topic");
        if (name.contains("+") || name.contains("#") || name.length() > LONGEST_NAME) {
            section.problem("topic", "give one topic of at most " + LONGEST_NAME + " characters, without + or #");
        }
        List<String> field = section.texts("field");
        return new Topic(name, section.holdsText("field") ? List.of(field.get(0).split("\\.", -1)) : field);
    }
}
