package limbic.firmware.link.web;

import java.util.Map;

/** What is served beside the page itself. Any thread may ask. */
interface Site {
    /** What {@code live.js} shows. */
    WebAnswer view();

    WebAnswer status();

    WebAnswer metrics();

    /** One of the page's looks back, by its path and the fields of its query. */
    default WebAnswer past(String path, Map<String, String> query) {
        return WebAnswer.text(503, "Limbic is not running.");
    }

    /** Gives the command in a JSON object, in somebody's name. */
    default WebAnswer command(String actor, Map<String, Object> request) {
        return WebAnswer.text(503, "Limbic is not running.");
    }
}
