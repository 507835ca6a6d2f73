package limbic.firmware.config;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import limbic.firmware.text.Durations;
import limbic.firmware.toml.Section;

/**
 * A {@code [notify.NAME]} table.
 *
 * @param url a secret, since a topic or a hook's path is as good as a password
 * @param action Home Assistant's, as {@code notify.NAME}; else empty
 * @param entity the one that {@code notify.send_message} goes to; else empty
 * @param username of a login by {@code secretFile}. Without one that file holds a token.
 * @param alarms the names of those that it is told of
 * @param remindMillis 0 for no reminders
 */
public record NotifierSpec(
        String name,
        Type type,
        URI url,
        String action,
        String entity,
        String username,
        Optional<Path> secretFile,
        List<String> alarms,
        int leastPriority,
        boolean tellsOfClearing,
        long remindMillis) {
    /** Who takes the messages. */
    public enum Type {
        NTFY,
        WEBHOOK,
        HOME_ASSISTANT
    }

    static NotifierSpec read(Section section, List<String> alarmNames) {
        section.require("type", "one of ntfy, webhook, home-assistant");
        Type type = section.constant("type", List.of(Type.values()), Type.WEBHOOK);
        URI url = Messaging.url(section, "url");
        if (type == Type.NTFY && section.isSound("url") && !url.toString().matches("[^?#]*[^/]/[-\\w]{1,64}")) {
            section.problem(
                    "url",
                    "url ends with the topic, of up to 64 letters, digits, - or _, as in https://ntfy.sh/YOUR-TOPIC");
        }
        String username = section.text("username", "");
        if (section.has("username") != section.has("password_file")
                || (section.has("username") && section.has("token_file"))) {
            section.problem("username", "log in with token_file, or else with both username and password_file");
        }
        String action = type == Type.HOME_ASSISTANT ? action(section) : "";
        return new NotifierSpec(
                section.name(),
                type,
                url,
                action,
                action.equals("notify.send_message") ? section.text("entity") : "",
                username,
                section.path(username.isEmpty() ? "token_file" : "password_file"),
                section.someOrAll("alarms", "alarm", alarmNames).stream()
                        .filter(place -> place != Section.UNRESOLVED)
                        .map(alarmNames::get)
                        .toList(),
                AlarmReader.priority(section, "min_priority", 1),
                section.flag("cleared", true),
                section.millis("remind", Durations.SECOND, Durations.WEEK, 0));
    }

    private static String action(Section section) {
        section.require("token_file", "the path of a file that holds a long-lived access token");
        String action = section.text("action");
        if (section.isSound("action") && !action.matches("notify\\.[a-z0-9_]{1,200}")) {
            section.problem("action", "action must be a notify action, such as notify.mobile_app_my_phone");
        }
        return action;
    }

    @Override
    public String toString() {
        return name;
    }
}
