package limbic.tools.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import limbic.firmware.text.Json;
import limbic.firmware.text.Words;
import limbic.tools.series.Recording;
import limbic.tools.show.TextTable;

/**
 * An HTML page that holds its own script, style and data. All text is escaped here, and the page's policy lets only
 * that script and style run, and nothing load.
 */
public final class Page {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

    private final String title;
    private final StringBuilder body = new StringBuilder();

    Page(String title) {
        this.title = title;
        element("h1", "", title);
    }

    /** Titled with the file's name, but not its folders, which are no business of whoever is sent the page. */
    static Page about(String subject, Recording recording) {
        return new Page(
                subject + " " + recording.name().substring(recording.name().lastIndexOf(File.separatorChar) + 1));
    }

    Page verdict(String text) {
        return element("p", " class=\"verdict\"", text);
    }

    Page heading(String text) {
        return element("h2", "", text);
    }

    Page text(String text) {
        return text.isEmpty() ? this : element("p", "", text);
    }

    Page table(TextTable table) {
        List<List<String>> rows = table.rows();
        body.append("<div class=\"table\"><table>\n");
        for (int row = 0; row < rows.size(); row++) {
            body.append("<tr>");
            for (int column = 0; column < rows.get(row).size(); column++) {
                element(
                        row == 0 ? "th" : "td",
                        table.isNumeric(column) ? " class=\"number\"" : "",
                        rows.get(row).get(column));
            }
            body.append("</tr>\n");
        }
        body.append("</table></div>\n");
        return this;
    }

    Page plot(Plot plot) {
        body.append("<figure>");
        element("figcaption", "", plot.title());
        // Only a '<' can end a script element, and in JSON it occurs only inside a string.
        body.append("<script type=\"application/json\">")
                .append(Json.write(plot.json()).replace("<", "\\u003c"))
                .append("</script></figure>\n");
        return this;
    }

    /** Side by side, where the screen is wide enough. */
    Page plots(List<Plot> plots) {
        body.append("<div class=\"plots\">\n");
        plots.forEach(this::plot);
        body.append("</div>\n");
        return this;
    }

    public void write(Writer out) throws IOException {
        String script = resource(UPLOT + "dist/uPlot.iife.min.js") + resource("page.js");
        String style = resource(UPLOT + "dist/uPlot.min.css") + resource("page.css");
        out.write(String.format("""
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src '%s'; \
                style-src '%s'; base-uri 'none'; form-action 'none'">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>%s</title>
                <style>%s</style>
                </head>
                <body>
                <main>
                """, hash(script), hash(style), escape(title), style));
        out.append(body);
        out.write(String.format("""
                </main>
                <footer>
                <noscript><p>The plots need JavaScript.</p></noscript>
                <p>Drag across a plot to zoom, and double-click to see it all. Click a name to hide its line.</p>
                <details><summary>Written by Limbic. Plots by uPlot, under the MIT licence.</summary>
                <pre>%s</pre></details>
                </footer>
                <script>%s</script>
                </body>
                </html>
                """, markupFree(resource(UPLOT + "LICENSE")), script));
    }

    private Page element(String tag, String attributes, String text) {
        body.append("<" + tag + attributes + ">" + escape(text) + "</" + tag + ">\n");
        return this;
    }

    private static String escape(String text) {
        return markupFree(Words.printable(text));
    }

    private static String markupFree(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    /** With the line ends that a browser hashes. */
    private static String resource(String name) throws IOException {
        try (InputStream in = Page.class.getResourceAsStream(name)) {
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
