package limbic.firmware.link.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import limbic.firmware.alarm.Notice;
import limbic.firmware.config.Config;
import limbic.firmware.config.NotifierSpec;
import limbic.firmware.link.HttpCall;
import limbic.firmware.text.Json;
import limbic.firmware.text.TextFiles;

/** Sends a message in the form that a notifier's server takes. All of users' text goes as JSON, and none in headers. */
public record Sender(NotifierSpec spec) {
    /** A message that says what it is. */
    public void test(Config config) throws IOException {
        send(new Wording(config).test(), authorization());
    }

    /** Read anew each time, so that a new secret needs no restart. Empty without one. */
    public String authorization() {
        if (spec.secretFile().isEmpty()) {
            return "";
        }
        if (spec.username().isEmpty()) {
            return "Bearer " + TextFiles.readToken(spec.secretFile().get());
        }
        String login =
                spec.username() + ":" + TextFiles.readSecret(spec.secretFile().get(), "password");
        return "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8));
    }

    void send(Message message, String authorization) throws IOException {
        String url = spec.url().toString();
        Map<String, Object> body = Json.object("title", message.title(), "message", message.text());
        if (spec.type() == NotifierSpec.Type.NTFY) {
            int topic = url.lastIndexOf('/') + 1;
            String tag = message.event().equals("cleared") ? "white_check_mark" : "bell";
            body.putAll(
                    Json.object("topic", url.substring(topic), "priority", message.priority(), "tags", List.of(tag)));
            url = url.substring(0, topic);
        } else if (spec.type() == NotifierSpec.Type.HOME_ASSISTANT) {
            url = url.replaceFirst("/*$", "/api/services/") + spec.action().replace('.', '/');
            if (!spec.entity().isEmpty()) {
                body.put("entity_id", spec.entity());
            } else if (spec.action().startsWith("notify.mobile_app_") && message.priority() > Notice.USUAL.priority()) {
                // A sleeping phone would otherwise hold it back.
                body.put(
                        "data",
                        Json.object(
                                "ttl",
                                0,
                                "priority",
                                "high",
                                "push",
                                Json.object("interruption-level", "time-sensitive")));
            }
        } else {
            body.putAll(Json.object("event", message.event(), "priority", message.priority()));
            message.about()
                    .ifPresent(entry -> body.putAll(Json.object(
                            "record", entry.number(),
                            "time", entry.dated() ? Json.time(entry.epochMillis()) : null,
                            "alarm", entry.name(),
                            "state", entry.state(),
                            "sensor", entry.sensor(),
                            "value", entry.value())));
        }
        HttpCall.make(URI.create(url), authorization, Json.write(body));
    }
}
