package limbic.firmware.plot;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import limbic.firmware.text.Words;

/** What surrounds a page's own elements: the style and the scripts, inlined, and a policy that lets only those run. */
public final class PageFrame {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

    private final String script;
    private final String style;
    private final String licence;

    /** {@code script} may call the functions of {@code plots.js}. */
    public PageFrame(String script, String style) throws IOException {
        this.script = resource(PageFrame.class, UPLOT + "dist/uPlot.iife.min.js")
                + resource(PageFrame.class, "axes.js")
                + resource(PageFrame.class, "plots.js")
                + script;
        this.style =
                resource(PageFrame.class, UPLOT + "dist/uPlot.min.css") + resource(PageFrame.class, "page.css") + style;
        licence = resource(PageFrame.class, UPLOT + "LICENSE");
    }

    /** Only a {@code live} page may load anything, and only from where it came. */
    public String opening(String title, boolean live) {
        return String.format(
                """
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src '%s'; \
                style-src '%s'; %sbase-uri 'none'; form-action 'none'">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>%s</title>
                <style>%s</style>
                </head>
                <body>
                <main>
                """,
                hash(script), hash(style), live ? "connect-src 'self'; img-src 'self'; " : "", escape(title), style);
    }

    /** {@code footer} is HTML. */
    public String closing(String footer) {
        return String.format("""
                </main>
                <footer>
                %s
                <details><summary>Written by Limbic. Plots by uPlot, under the MIT licence.</summary>
                <pre>%s</pre></details>
                </footer>
                <script>%s</script>
                </body>
                </html>
                """, footer, markupFree(licence), script);
    }

    public static String escape(String text) {
        return markupFree(Words.printable(text));
    }

    private static String markupFree(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    /** With the line ends that a browser hashes. */
    public static String resource(Class<?> beside, String name) throws IOException {
        try (InputStream in = beside.getResourceAsStream(name)) {
            if (in == null) {
                throw new IOException(name + " is missing from this installation");
            }
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        }
    }

    private static String hash(String text) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
            return "sha256-" + Base64.getEncoder().encodeToString(digest);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }
}
