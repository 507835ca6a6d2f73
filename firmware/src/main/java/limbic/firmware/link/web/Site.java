package limbic.firmware.link.web;

/** What is served beside the page itself. Any thread may ask. */
interface Site {
    /** What {@code live.js} shows. */
    WebAnswer view();

    WebAnswer status();

    WebAnswer metrics();
}
